from tests.benchmarks import measures


async def test_many_dialogues_lose_and_cross_no_event(autojump_clock):
    assert await measures.many_dialogues(200, pause=1) == (0, 0)
