"""The actions popel.fill and popel.normalise for Home Assistant. docs/home-assistant.md says how to install them."""

import logging
from collections.abc import Callable
from typing import Any

import voluptuous as vol
from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType
from homeassistant.util import dt as dt_util

import popel

from . import answers

DOMAIN = "popel"
_LOGGER = logging.getLogger(__name__)

_OPTIONS = vol.Schema({vol.Optional("knowledge"): vol.All(cv.ensure_list, [cv.string])})
CONFIG_SCHEMA = vol.Schema({vol.Optional(DOMAIN): vol.Any(None, _OPTIONS)}, extra=vol.ALLOW_EXTRA)
_FILL = vol.Schema(
    {
        vol.Required("template"): cv.string,
        vol.Optional("slots", default=dict): {cv.string: object},
        vol.Optional("polite"): cv.boolean,
    }
)
_NORMALISE = vol.Schema({vol.Required("text"): cv.string})


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Load popel and register the actions. All of popel's work runs in the executor, since it reads files."""
    folders = [hass.config.path(folder) for folder in (config.get(DOMAIN) or {}).get("knowledge", [])]
    try:
        generator = await hass.async_add_executor_job(answers.warmed_up, folders)
    except popel.PopelError as error:
        _LOGGER.error("Cannot load the knowledge: %s", error)
        return False

    def register(name: str, work: Callable[..., dict[str, Any]], schema: vol.Schema) -> None:
        # Home Assistant runs a handler that is no coroutine in its executor.
        def handle(call: ServiceCall) -> dict[str, Any]:
            try:
                return work(generator, dt_util.get_default_time_zone(), **call.data)
            except popel.PopelError as error:
                raise ServiceValidationError(str(error)) from error

        hass.services.async_register(DOMAIN, name, handle, schema, supports_response=SupportsResponse.ONLY)

    register("fill", answers.fill, _FILL)
    register("normalise", answers.normalise, _NORMALISE)
    return True
