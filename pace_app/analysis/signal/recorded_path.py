"""Which of a recording's channels is meant, and what its header says of the path."""

import re
from typing import NamedTuple

import numpy as np

from pace_app.analysis.signal.link import Options, coordinates_name
from pace_app.base.errors import InputError, quoted
from pace_app.base.words import folded, joined_by_and
from pace_app.models.omega.network import OMEGA, TRANSMITTERS, listed_transmitter
from pace_app.recordings.level_columns import call_sign_in
from pace_app.recordings.recording import Channel, Recording

SAME_KHZ = 0.06


def listed_call(name: str) -> str:
    """Return the listed call sign that a name is, or begins with as in NWC-PTK, or else an empty string."""
    listed = listed_transmitter(name) or listed_transmitter(re.split(r"[^A-Za-z0-9]", name)[0])
    return listed.station.site.id if listed else ""


def _omega_id(name: str) -> str:
    """Return the letter of the Omega station that a name stands for, or an empty string."""
    return next((each.site.id for each in OMEGA if folded(name) in map(folded, each.site[:2])), "")


def channels_named(recording: Recording, word: str) -> list[int]:
    """Return the numbers of the channels that a word names in any letter case, or else of those of its station."""
    listed, omega_id = listed_transmitter(word), _omega_id(word)
    named, of_station = [], []
    for number, channel in enumerate(recording.channels):
        if word and folded(channel.name) == folded(word):
            named.append(number)
        has_its_call = listed and listed_call(channel.name) == listed.station.site.id
        if has_its_call or (omega_id and _omega_id(channel.name) == omega_id):
            of_station.append(number)
    return named or of_station


def _is_another_stations(channel: Channel, word: str) -> bool:
    """Return whether a column of levels is headed by a station, where a word has named none of the columns."""
    if listed_call(channel.name) or _omega_id(channel.name):
        return True
    return bool(call_sign_in(channel.name)) and (not word or listed_transmitter(word) is not None)


def chosen_channel(recording: Recording, word: str | None, option: str = "--from") -> Channel:
    """Return a recording's only channel, or the one that a word names.

    Of a table's columns that are not told apart by station, the first is taken, and its notice names the others.
    """
    channels = recording.channels
    called = [channels[number] for number in channels_named(recording, word or "")]
    if len(called) == 1 or (called and recording.is_by_columns):
        return called[0]
    if len(channels) == 1 or (recording.is_by_columns and not _is_another_stations(channels[0], word or "")):
        return channels[0]
    names = joined_by_and([quoted(each.name) for each in (called or channels)[:20]])
    found = f", not {quoted(word)}" if word and not called else ""
    raise InputError(f"{option}: {recording.path.name} has {names}{found}; expected one of them")


class Ends(NamedTuple):
    """What a recording says of its path, as a user would type it. Whatever it lacks is empty."""

    transmitter: str
    receiver: str
    frequency_khz: float | None

    @classmethod
    def of(cls, channel: Channel) -> "Ends":
        transmitter = listed_call(channel.name) or (
            coordinates_name(*channel.transmitter) if channel.transmitter else ""
        )
        return cls(transmitter, coordinates_name(*channel.receiver) if channel.receiver else "", channel.frequency_khz)


def lacking_text(recording: Recording, channel: Channel, ends: Ends, options: Options) -> str:
    """Say which ends of the path the user must still give, and in which options. It is empty if both are known."""
    asks = []
    if not ends.transmitter:
        khz = channel.frequency_khz or 0
        likely = [
            call for call, each in TRANSMITTERS.items() if abs((each.station.frequency_khz or 0) - khz) < SAME_KHZ
        ]
        named = f"names {quoted(channel.name)}, which PACE does not know" if channel.name else "names no transmitter"
        hint = f" ({likely[0]} sends on its {khz:g} kHz)" if likely else ""
        asks.append(f"{named}, so give a call sign or a place in {options.transmitter}{hint}")
    if not ends.receiver:
        asks.append(f"does not say where the receiver is, so give its place in {options.receiver}")
    return f"{recording.path.name} {'; and it '.join(asks)}." if asks else ""


def check_has_samples(recording: Recording, channel: Channel) -> None:
    has_value = np.isfinite(channel.level_db)
    if recording.format_name == "AWESOME" and channel.phase_deg is not None:  # its phase has a file to itself
        has_value |= np.isfinite(channel.phase_deg)
    if not (has_value & np.isfinite(channel.time_s)).any():
        which = f" for {quoted(channel.name)}" if len(recording.channels) > 1 else ""
        raise InputError(f"{recording.path}: is all gaps{which}; every level is zero, blank or not a number")
