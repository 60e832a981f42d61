# SPDX-License-Identifier: GPL-2.0
"""Client of lcd-emulator.ko. See Documentation/emulator.md.

A command costs one system call, and so does a report or a whole batch().
"""

import errno
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Literal, NamedTuple

DIRECTORY = "/sys/kernel/debug/lcd-emulator"

Place = tuple[int, int]
"""A chip's (address, subaddress)."""
Element = tuple[int, int]
"""An element's (output, backplane)."""

_CHUNK = 65536
_ADAPTERS = ("i2c", "smbus", "smbus-byte")
_SPILL_ACKS = ("never", "next", "always")
_REGISTERS = ("mode", "pointer", "counter", "bank", "blink")
_NIBBLES = bytes.maketrans(b"0123456789abcdef", bytes(range(16)))
_ROWS = [[row for row in range(4) if value >> row & 1] for value in range(16)]


class Chip(NamedTuple):
    """One chip. The last four fields hold a value for each output, with bit n for row n."""

    part: str
    address: int
    subaddress: int
    powered: bool
    deaf: bool
    enabled: bool
    backplanes: int
    bias: int  # 2 for 1/2, 3 for 1/3
    input_bank: int
    output_bank: int
    blink: int  # 0 for off, or 1 (fastest) to 3
    alternate: bool
    prescaler: int
    frame_hz: float
    pointer: int
    counter: int
    undefined_registers: frozenset[str]
    shows_undefined: bool
    ram: bytes
    undefined: bytes
    steady: bytes  # on the glass, leaving the blinker aside
    lit: bytes  # on the glass right now


class Counters(NamedTuple):
    """Totals since reset() or clear()."""

    bytes: int  # on the wire, address bytes included
    messages: int
    transfers: int
    errors: int  # failed messages, so the dummy byte too
    faults: int  # injected faults that have struck
    violations: int


class State(NamedTuple):
    """Everything at one instant."""

    time_ns: int
    bus: int
    counters: Counters
    vdd: bool
    vlcd: bool
    clock: bool
    down: bool
    cut: bool
    armed: bool  # a fault has yet to strike
    chips: dict[Place, Chip]


class Violation(NamedTuple):
    time_ns: int
    kind: str
    text: str


class Message(NamedTuple):
    time_ns: int
    address: int
    data: bytes  # all that the host meant to send
    error: int  # 0 or a positive errno
    clocked: int  # bytes on the wire, with the address byte and one that failed
    changed: bool  # whether the steady picture changed
    read: bool


class Picture(NamedTuple):
    time_ns: int
    steady: dict[Place, bytes]


class Event(NamedTuple):
    """Any other line of the log, such as "vdd-on", or "enable" with the text "0x38 0"."""

    time_ns: int
    kind: str
    text: str


def elements(values: Iterable[bytes]) -> set[Element]:
    """Return the bits that are set in some chips' per-output values, counted along them."""
    return {(output, row)
            for output, value in enumerate(b"".join(values)) for row in _ROWS[value]}


def _nibbles(text: str) -> bytes:
    return text.encode().translate(_NIBBLES)


def _fields(line: str) -> dict[str, str]:
    words = line.replace("=", " ").split()
    return dict(zip(words[::2], words[1::2]))


def _chip(line: str) -> Chip:
    f = _fields(line)
    undefined = int(f["undefined_registers"], 16)
    return Chip(
        f["part"], int(f["address"], 16), int(f["subaddress"]), f["powered"] == "1",
        f["deaf"] == "1", f["enabled"] == "1", int(f["backplanes"]), int(f["bias"]),
        int(f["input_bank"]), int(f["output_bank"]), int(f["blink"]), f["alternate"] == "1",
        int(f["prescaler"]), int(f["frame_mhz"]) / 1000, int(f["pointer"]), int(f["counter"]),
        frozenset(name for bit, name in enumerate(_REGISTERS) if undefined >> bit & 1),
        f["shows_undefined"] == "1", _nibbles(f["ram"]), _nibbles(f["undefined"]),
        _nibbles(f["steady"]), _nibbles(f["lit"]))


def _split(line: str) -> tuple[int, str, str]:
    time, _, rest = line.partition(" ")
    kind, _, text = rest.partition(" ")
    return int(time), kind, text


def _entry(line: str) -> Message | Picture | Event:
    time, kind, text = _split(line)
    if kind in ("write", "read"):
        address, error, clocked, changed, data = text.split(" ")
        return Message(time, int(address, 16), bytes.fromhex(data), int(error), int(clocked),
                       changed == "1", kind == "read")
    if kind == "picture":
        chips = (word.split(":") for word in text.split())
        return Picture(time, {(int(a, 16), int(s)): _nibbles(v) for a, s, v in chips})
    if kind == "overflow":
        raise OverflowError("the emulator's log is full; call clear() more often")
    return Event(time, kind, text)


class Emulator:
    """The loaded module. A command that it refuses raises OSError with EINVAL."""

    def __init__(self, directory: str = DIRECTORY) -> None:
        self._batch: list[str] | None = None
        self._files: dict[str, int] = {}
        try:
            for name in ("control", "state", "log", "violations"):
                mode = os.O_WRONLY if name == "control" else os.O_RDONLY
                self._files[name] = os.open(os.path.join(directory, name), mode)
        except OSError:
            self.close()
            raise

    def close(self) -> None:
        """Close the files. The module cannot be unloaded until then."""
        while self._files:
            os.close(self._files.popitem()[1])

    def __enter__(self) -> "Emulator":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def command(self, *lines: str) -> None:
        """Run lines of the control file: all of them or none."""
        if self._batch is not None:
            self._batch += lines
            return
        script = "\n".join(lines)
        try:
            os.write(self._files["control"], script.encode())
        except OSError as error:
            raise OSError(error.errno, error.strerror, script) from None

    @contextmanager
    def batch(self) -> Iterator[None]:
        """Hold commands back, and run them as one when the outermost block ends."""
        outer, lines = self._batch, list[str]()
        self._batch = lines
        try:
            yield
        finally:
            self._batch = outer
        self.command(*lines)

    def _set(self, settings: Mapping[str, int]) -> None:
        self.command(*(f"set {name} {value:d}" for name, value in settings.items()))

    def _lines(self, name: str) -> list[str]:
        chunks = [os.pread(self._files[name], _CHUNK, 0)]
        while len(chunks[-1]) == _CHUNK:
            chunks.append(os.pread(self._files[name], _CHUNK, _CHUNK * len(chunks)))
        return b"".join(chunks).decode().splitlines()

    # Setting up. adapter(), wire() and behave() put what is not given back to its default.

    def reset(self, seed: int = 0) -> None:
        """Remove all chips, and go back to the defaults. The seed decides undefined values."""
        self.command("reset", f"seed {seed}")

    def clear(self) -> None:
        """Empty the counters, the log and the violations."""
        self.command("clear")

    def add(self, part: str, address: int = 0x38, subaddress: int = 0, *,
            no_ack: bool = False) -> None:
        """Add a chip in its power-on state. no_ack leaves a PCA85232's SDAACK open."""
        self.command(f"add {part} {address} {subaddress}{' no-ack' if no_ack else ''}")

    def remove(self, address: int = 0x38, subaddress: int = 0) -> None:
        self.command(f"remove {address} {subaddress}")

    def adapter(self, kind: Literal["i2c", "smbus", "smbus-byte"] = "i2c", *,
                mangling: bool = True, zero_length: bool = True, max_write_len: int = 0,
                max_messages: int = 0, address_errno: int = errno.ENXIO,
                data_errno: int = errno.EIO, bus_hz: int = 0) -> None:
        """Choose what the adapter can do. On SMBus, zero_length is the quick command."""
        self._set({"adapter": _ADAPTERS.index(kind), "mangling": mangling,
                   "zero_length": zero_length, "max_write_len": max_write_len,
                   "max_messages": max_messages, "address_errno": address_errno,
                   "data_errno": data_errno, "bus_hz": bus_hz})

    def wire(self, *, supplies: bool = False, clock: bool = False, clock_hz: int = 3072,
             clock_master: int = 0) -> None:
        """Put the chips on the emulator's regulators, its clock, or a PCA85232's clock."""
        self._set({"supplies": supplies, "clock_hz": clock_hz, "external_clock": clock,
                   "clock_master": clock_master})

    def behave(self, *, advance: bool = True, wrap: bool = True, spill_store: bool = False,
               spill_ack: Literal["never", "next", "always"] = "next",
               reset_on: bool = True) -> None:
        """Decide what the data sheets leave open."""
        self._set({"advance": advance, "wrap": wrap, "spill_store": spill_store,
                   "spill_ack": _SPILL_ACKS.index(spill_ack), "reset_on": reset_on})

    def history(self, on: bool = True) -> None:
        """Log the steady picture whenever it changes."""
        self._set({"history": on})

    # Standing in for a driver

    def send(self, address: int, data: bytes | str = b"") -> int:
        """Send one message, as bytes or in hexadecimal. Return 0 or a positive errno."""
        if self._batch is not None:
            raise RuntimeError("send() has no result inside batch(); use feed()")
        self.feed(address, data)
        return int(_fields(self._lines("state")[0])["send_result"])

    def feed(self, address: int, *messages: bytes | str) -> None:
        """Send messages, each as a transfer of its own, whatever their results."""
        self.command(*(f"send {address} {(bytes.fromhex(m) if isinstance(m, str) else m).hex()}"
                       for m in messages))

    def switch(self, rail: Literal["vdd", "vlcd", "clock"], on: bool) -> None:
        """Hold a supply or the clock on, or let go of it."""
        self.command(f"switch {rail} {on:d}")

    # Faults

    def fail(self, position: int, error: int = errno.EIO, *, lands: bool = False,
             stays: bool = False) -> None:
        """Fail a byte: 0 is the next on the wire, and address bytes count.

        With lands, the chips still get that byte. With stays, the bus is then down.
        """
        self.command(f"fail {position} {error} {lands:d} {stays:d}")

    def bus_down(self, error: int = errno.EIO) -> None:
        self.command(f"down {error}")

    def bus_up(self) -> None:
        """Undo bus_down() and fail()."""
        self.command("up")

    def cut_power(self, after: int = 0) -> None:
        """Take the chips' power away after so many more messages."""
        self.command(f"cut {after}")

    def restore_power(self) -> None:
        self.command("restore")

    def brownout(self, after: int = 0) -> None:
        """Put the chips in their power-on state after so many more messages."""
        self.command(f"brownout {after}")

    def fail_switching(self, error: int = errno.EIO) -> None:
        """Make supplies and clock fail to come on, until this is called with 0."""
        self._set({"switch_errno": error})

    def mend(self) -> None:
        """End every fault of the bus and the chips, and call off those that have yet to strike."""
        self.command("mend")

    # Reports

    def state(self) -> State:
        first, *rest = self._lines("state")
        f = _fields(first)
        return State(int(f["time_ns"]), int(f["bus"]),
                     Counters(*(int(f[name]) for name in Counters._fields)),
                     f["vdd"] == "1", f["vlcd"] == "1", f["clock"] == "1", f["down"] == "1",
                     f["cut"] == "1", f["armed"] == "1",
                     {(chip.address, chip.subaddress): chip for chip in map(_chip, rest)})

    def counters(self) -> Counters:
        return self.state().counters

    def chip(self, address: int = 0x38, subaddress: int = 0) -> Chip:
        return self.state().chips[address, subaddress]

    def lit(self, chips: Iterable[Place] | None = None, *, steady: bool = False) -> set[Element]:
        """Return what is lit, with outputs counted along chips (default: all, as added)."""
        found = self.state().chips
        return elements(found[place].steady if steady else found[place].lit
                        for place in (found if chips is None else chips))

    def violations(self) -> list[Violation]:
        return [Violation(*_split(line)) for line in self._lines("violations")]

    def log(self) -> list[Message | Picture | Event]:
        """Return all that happened, in order. A message follows the events inside it."""
        return [_entry(line) for line in self._lines("log")]

    def messages(self) -> list[Message]:
        return [entry for entry in self.log() if isinstance(entry, Message)]

    def events(self) -> list[Event]:
        return [entry for entry in self.log() if isinstance(entry, Event)]

    def pictures(self, chips: Iterable[Place] | None = None) -> list[set[Element]]:
        """Return each steady picture that the glass changed to while history() was on."""
        places = None if chips is None else list(chips)
        return [elements(entry.steady[place]
                         for place in (entry.steady if places is None else places))
                for entry in self.log() if isinstance(entry, Picture)]
