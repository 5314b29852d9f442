"""A LiveKit agent in which a language model chats, and popel announces the trains. Needs the extra livekit.

Run it with the keys of a LiveKit project: python examples/livekit_agent.py console
"""

import asyncio
from typing import Any

from livekit.agents import Agent, AgentServer, AgentSession, JobContext, cli, function_tool

from popel.adapters.livekit import PopelVoice, normaliser

DEPARTURE = "Der Zug nach {city:Bonn} fährt um {time:9 Uhr} ab."


async def look_up(city: str) -> str:
    """Stands for a slow timetable service."""
    await asyncio.sleep(1)
    return "14:30"


class StationAgent(Agent):
    def __init__(self, voice: PopelVoice) -> None:
        super().__init__(instructions="Du gibst Auskunft am Bahnhof. Antworte kurz und auf Deutsch.")
        self._voice = voice

    @function_tool
    async def announce_departure(self, city: str) -> None:
        """Tell the user when the next train to a city leaves."""
        # The first words are said during the look-up. The tool returns nothing, so the model does not say it again.
        await self._voice.fill(DEPARTURE, city=city, time=look_up(city))


def new_bot(**services: Any) -> tuple[AgentSession, Agent]:
    session = AgentSession(**services, tts_text_transforms=[normaliser()])
    return session, StationAgent(PopelVoice(session))


async def serve(job: JobContext) -> None:
    session, agent = new_bot(stt="deepgram/nova-3:de", llm="openai/gpt-4.1-mini", tts="cartesia/sonic-3")
    await session.start(agent, room=job.room)


if __name__ == "__main__":
    server = AgentServer()
    server.rtc_session(serve)
    cli.run_app(server)
