"""Runs the integration and configuration.yaml in a real Home Assistant. docs/home-assistant.md gives the command."""

import threading
from pathlib import Path

import custom_components  # noqa: F401  Without this, Home Assistant would find its test plugin's folder of that name.
import pytest
from homeassistant.components import conversation
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import area_registry, entity_registry, intent
from homeassistant.helpers.service import async_get_all_descriptions
from homeassistant.setup import async_setup_component
from homeassistant.util.yaml import load_yaml_dict

import popel

pytestmark = pytest.mark.usefixtures("enable_custom_integrations")


@pytest.fixture
async def home(hass):
    config = await hass.async_add_executor_job(load_yaml_dict, Path(__file__).parent / "configuration.yaml")
    await hass.config.async_update(language="de", time_zone="Europe/Berlin")
    for domain in ("homeassistant", "conversation", *config):
        assert await async_setup_component(hass, domain, config)
    await hass.async_block_till_done()
    assert hass.config.components.isdisjoint({"analytics", "cloud", "dhcp", "ssdp", "zeroconf", "bluetooth", "usb"})
    return hass


def place(hass, entity_id, room, state, **attributes):
    domain, name = entity_id.split(".")
    entities = entity_registry.async_get(hass)
    entities.async_get_or_create(domain, "test", name, suggested_object_id=name)
    entities.async_update_entity(entity_id, area_id=area_registry.async_get(hass).async_get_or_create(room).id)
    hass.states.async_set(entity_id, state, attributes)


async def answer_to(hass, sentence):
    result = await conversation.async_converse(hass, sentence, None, Context(), language="de")
    return result.response.speech["plain"]["speech"]


async def call(hass, action, **data):
    return await hass.services.async_call("popel", action, data, blocking=True, return_response=True)


async def test_from_a_german_sentence_to_the_answer(home):
    assert await answer_to(home, "Welche Fenster sind offen?") == "Es sind keine Fenster offen."
    place(home, "binary_sensor.a", "Bad", "on", device_class="window")
    place(home, "binary_sensor.motion", "Flur", "on", device_class="motion")
    assert await answer_to(home, "Welche Fenster sind noch offen?") == "Es ist ein Fenster offen, und zwar im Bad."
    place(home, "binary_sensor.b", "Küche", "on", device_class="window")
    wanted = "Es sind zwei Fenster offen, und zwar im Bad und in der Küche."
    assert await answer_to(home, "Welche Fenster sind offen?") == wanted


async def test_a_decimal_is_spoken_and_an_unavailable_sensor_is_left_out(home):
    place(home, "sensor.inside", "Wohnzimmer", "21.375")
    home.states.async_set("sensor.outside", "unavailable")
    inside = "Im Wohnzimmer sind es einundzwanzig Komma drei sieben fünf Grad."
    assert await answer_to(home, "Wie warm ist es?") == inside
    home.states.async_set("sensor.outside", "-3.0")
    assert await answer_to(home, "Wie warm ist es?") == f"{inside} Draußen sind es minus drei Grad."
    home.states.async_set("sensor.inside", "unknown")
    assert await answer_to(home, "Wie warm ist es?") == "Das weiß ich gerade nicht."


async def test_an_intent_script_says_a_timestamp_in_local_time(home):
    home.states.async_set("sensor.washing_end", "2027-07-01T07:15:00+00:00", {"friendly_name": "Trockner"})
    response = await intent.async_handle(home, "test", "WhenIsTheWashingDone", language="de")
    assert response.speech["plain"]["speech"] == "Der Trockner ist um 9:15 Uhr fertig."
    await home.config.async_update(time_zone="Europe/London")
    response = await intent.async_handle(home, "test", "WhenIsTheWashingDone", language="de")
    assert response.speech["plain"]["speech"] == "Der Trockner ist um 8:15 Uhr fertig."


async def test_normalise(home):
    assert await call(home, "normalise", text="Noch 1 Std.") == {"spoken": "Noch eine Stunde."}
    assert await call(home, "normalise", text=1.125) == {"spoken": "Eins Komma eins zwei fünf"}


@pytest.mark.parametrize(
    ("template", "state", "cause"),
    [
        ("Es sind {x:21} Grad.", "unavailable", "the state for 'x' is unavailable"),
        ("Die {x:Lampe ist an.", "Ofen", "character 5: this '{' has no partner"),
        ("Die {x:Lampe} ist an.", {"a": 1}, "slot 'x': expected a text"),
    ],
)
async def test_an_error_of_popel_becomes_one_of_home_assistant(home, template, state, cause):
    with pytest.raises(ServiceValidationError, match=cause):
        await call(home, "fill", template=template, slots={"x": state})


async def test_popel_never_works_in_the_loop(hass, monkeypatch):
    calls = []

    def noted(name, original):
        return lambda *given: calls.append((name, threading.current_thread())) or original(*given)

    for name in ("Generator", "Template", "normalise"):
        monkeypatch.setattr(popel, name, noted(name, getattr(popel, name)))
    assert await async_setup_component(hass, "popel", {"popel": None})
    await call(hass, "fill", template="Kannst du das {x:Fenster} schließen?", slots={"x": "Tür"}, polite=True)
    await call(hass, "normalise", text="3 kg")
    assert [name for name, _ in calls] == ["Generator", *["Template", "normalise"] * 2]
    assert threading.current_thread() not in [thread for _, thread in calls]


async def test_own_words(hass, tmp_path):
    hass.config.config_dir = str(tmp_path)
    (tmp_path / "words").mkdir()
    (tmp_path / "words/home.words").write_text("Zyxx.n: masculine\n", encoding="utf-8")
    assert await async_setup_component(hass, "popel", {"popel": {"knowledge": "words"}})
    answer = await call(hass, "fill", template="Die {x:Lampe} ist an.", slots={"x": "Zyxx"})
    assert (answer["text"], answer["warnings"]) == ("Der Zyxx ist an.", [])


async def test_a_missing_folder_of_words_is_logged(hass, caplog):
    assert not await async_setup_component(hass, "popel", {"popel": {"knowledge": "nowhere"}})
    assert "Cannot load the knowledge" in caplog.text


async def test_the_actions_are_described_for_the_editor(home):
    described = (await async_get_all_descriptions(home))["popel"]
    fields = {action: list(description["fields"]) for action, description in described.items()}
    assert fields == {"fill": ["template", "slots", "polite"], "normalise": ["text"]}
