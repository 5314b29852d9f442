"""A Pipecat bot in which a language model chats, and popel announces the trains. Needs the extra pipecat.

Run it with OPENAI_API_KEY set and with Pipecat's extra `local`: python examples/pipecat_bot.py "Wann geht es nach Ulm?"
The questions are typed, to keep it short. A bot that listens has `transport.input()` and a recogniser in front.
"""

import asyncio
import sys

from pipecat.adapters.llm.schemas.tools_schema import ToolsSchema
from pipecat.frames.frames import FunctionCallResultProperties, LLMMessagesAppendFrame
from pipecat.pipeline.pipeline import Pipeline
from pipecat.pipeline.worker import PipelineWorker
from pipecat.processors.aggregators.llm_context import LLMContext
from pipecat.processors.aggregators.llm_response_universal import LLMContextAggregatorPair, LLMUserAggregatorParams
from pipecat.processors.frame_processor import FrameProcessor
from pipecat.services.llm_service import FunctionCallParams
from pipecat.services.openai.llm import OpenAILLMService
from pipecat.services.openai.tts import OpenAITTSService
from pipecat.turns.user_turn_strategies import ExternalUserTurnStrategies
from pipecat.workers.runner import WorkerRunner

from popel.adapters.pipecat import LineFrame, NormaliserProcessor, PopelProcessor

INSTRUCTIONS = "Du gibst Auskunft am Bahnhof. Antworte kurz und auf Deutsch."
DEPARTURE = "Der Zug nach {city:Bonn} fährt um {time:9 Uhr} von Gleis {platform:7} ab."


async def look_up(city: str) -> dict[str, object]:
    """Stands for a slow timetable service."""
    await asyncio.sleep(1)
    return {"time": "14:30", "platform": 2}


async def announce_departure(params: FunctionCallParams, city: str) -> None:
    """Tell the user when the next train to a city leaves.

    Args:
        city: The German name of the city.
    """
    await params.llm.push_frame(LineFrame({"op": "fill", "template": DEPARTURE, "slots": {"city": city}}))
    train = await look_up(city)  # The first words are said meanwhile. A barge-in cancels this function.
    await params.llm.push_frame(LineFrame({"op": "fill", "slots": train}))
    await params.llm.push_frame(LineFrame({"op": "end"}))
    await params.result_callback(train, properties=FunctionCallResultProperties(run_llm=False))


async def main(questions: list[str], output: FrameProcessor, **openai: str) -> None:
    llm, tts = OpenAILLMService(**openai), OpenAITTSService(**openai)
    context = LLMContext([{"role": "developer", "content": INSTRUCTIONS}], ToolsSchema([announce_departure]))
    typed = LLMUserAggregatorParams(user_turn_strategies=ExternalUserTurnStrategies())
    pair = LLMContextAggregatorPair(context, user_params=typed)
    voice = PopelProcessor()
    pipeline = Pipeline([pair.user(), llm, NormaliserProcessor(), voice, tts, output, voice.tracker, pair.assistant()])
    worker = PipelineWorker(pipeline, enable_rtvi=False)
    answers: asyncio.Queue[str] = asyncio.Queue()

    @pair.assistant().event_handler("on_assistant_turn_stopped")
    async def on_answer(_, message) -> None:
        if message.content:
            await answers.put(message.content)

    @worker.event_handler("on_pipeline_error")
    async def on_error(*_) -> None:
        await worker.cancel()

    async def converse() -> None:
        for question in questions:
            await worker.queue_frame(LLMMessagesAppendFrame([{"role": "user", "content": question}], run_llm=True))
            print(f"user: {question}\nbot:  {await answers.get()}")
        await worker.stop_when_done()

    runner = WorkerRunner()
    await runner.add_workers(worker)
    conversation = asyncio.create_task(converse())
    await runner.run()
    conversation.cancel()


if __name__ == "__main__":
    from pipecat.transports.local.audio import LocalAudioTransport, LocalAudioTransportParams

    asyncio.run(main(sys.argv[1:], LocalAudioTransport(LocalAudioTransportParams(audio_out_enabled=True)).output()))
