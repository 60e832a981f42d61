# SPDX-License-Identifier: GPL-2.0
"""Client of lcd-emulator.ko. See Documentation/emulator.md, and README.md for the settings.

A command costs one system call, and so does a report or a whole batch().
"""

import errno
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from emulated_glass import EmulatedGlass

DIRECTORY = "/sys/kernel/debug/lcd-emulator"

PINS = 0x80
"""In place of an address, for the HT1621 on the GPIO lines."""

Place = tuple[int, int]
"""A chip's (address, subaddress)."""
Element = tuple[int, int]
"""An element's (output, backplane)."""

_CHUNK = 65536
_ADAPTERS = ("i2c", "smbus", "smbus-byte")
_SPILL_ACKS = ("never", "next", "always")
_FAR_POINTERS = ("undefined", "ignored", "wraps", "last")
_READINGS = ("sheets", "note")
_REGISTERS = ("mode", "pointer", "counter", "bank", "blink", "drive", "clock", "pixels",
              "system", "tone", "irq", "test")
_LINES = ("cs", "wr", "data")
_UNUSED_BITS = ("zeros", "ones", "stored")
_NIBBLES = bytes.maketrans(b"0123456789abcdef", bytes(range(16)))
_ROWS = [[row for row in range(4) if value >> row & 1] for value in range(16)]


class Chip(NamedTuple):
    """One chip. The bytes hold a value for each output, with bit n for row n."""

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
    columns: int  # of RAM, which may be more than the outputs
    silent: bool
    frame_inversion: bool
    drive_percent: int  # on ROHM's parts
    boost: bool  # on the parts with registers, as is clock_out
    clock_out: bool
    oscillator: bool  # whether it runs; on the HT1621, as are the rest
    tone: bool
    irq: bool
    test_mode: bool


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
    refused: int  # data bytes refused without I2C_M_IGNORE_NAK, since reset() or clear()
    busy: bool  # no STOP has followed the last START
    clears: int  # how often reset() or clear() has emptied the log
    clocks: int  # rising edges of WR while CS was low, since reset() or clear()
    lines: Mapping[str, int]  # the levels of those of cs, wr and data that are driven


class Violation(NamedTuple):
    time_ns: int
    kind: str
    text: str


class Message(NamedTuple):
    """A message on the bus, or with the address PINS a frame on the GPIO lines."""

    time_ns: int
    address: int
    data: bytes  # all that the host meant to send, or what it read
    error: int  # 0 or a positive errno
    clocked: int  # bytes on the wire, with the address byte and one that failed; a frame's clocks
    changed: bool  # whether the steady picture changed
    read: bool

    @property
    def bits(self) -> str:
        """A frame's first 512 bits, as in "100000000010"."""
        return "".join(f"{byte:08b}" for byte in self.data)[:self.clocked]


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
        _nibbles(f["steady"]), _nibbles(f["lit"]), int(f["columns"]), f["silent"] == "1",
        f["frame_inversion"] == "1", int(f["drive_percent"]), f["boost"] == "1",
        *(f[name] == "1" for name in ("clock_out", "oscillator", "tone", "irq", "test_mode")))


def _default_address(places: Iterable[Place]) -> int:
    """Return 0x38, or if the chips are all elsewhere, the address of the first."""
    addresses = [address for address, _ in places]
    return addresses[0] if addresses and 0x38 not in addresses else 0x38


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

    def _chips(self, address: int | None, subaddress: int | None) -> str:
        if address is None:
            address = _default_address(self.state().chips)
        return f"{address} {'' if subaddress is None else subaddress}"

    # Setting up. adapter(), wire() and behave() put what is not given back to its default.

    def reset(self, seed: int = 0) -> None:
        """Remove all chips, and go back to the defaults. The seed decides undefined values."""
        self.command("reset", f"seed {seed}")

    def clear(self) -> None:
        """Empty the counters, the log and the violations."""
        self.command("clear")

    def configure(self, **settings: int) -> None:
        """Change the settings named, as the control file has them, and no others."""
        self._set(settings)

    def reading(self, source: Literal["note", "sheets"]) -> None:
        """Follow AN11494 or the data sheets on the RAM's width and its last acknowledge."""
        note = _READINGS.index(source)
        self._set({"wide_ram": note, "refuse_last": note})

    def add(self, part: str, address: int | None = None, subaddress: int = 0, *,
            no_ack: bool = False) -> None:
        """Add a chip in its power-on state, by default at the part's first address.

        no_ack leaves its SDAACK pin open.
        """
        self.command(f"add {part} {'-' if address is None else address} {subaddress}"
                     f"{' no-ack' if no_ack else ''}")

    def remove(self, address: int | None = None, subaddress: int = 0) -> None:
        self.command(f"remove {self._chips(address, subaddress)}")

    def pins_to(self, device: str) -> None:
        """Offer the GPIO lines to the platform device of this name, in place of lcd."""
        self.command(f"pins-to {device}")

    def adapter(self, kind: Literal["i2c", "smbus", "smbus-byte"] = "i2c", *,
                mangling: bool = True, zero_length: bool = True, max_write_len: int = 0,
                max_messages: int = 0, address_errno: int = errno.ENXIO,
                data_errno: int = errno.EIO, bus_hz: int = 0, hidden_write_len: int = 0,
                quick_byte: bool = False, nak_ends: bool = False, data_nak_unseen: bool = False,
                failure_ms: int = 0, zero_errno: int = 0, max_read_len: int = 0) -> None:
        """Choose what the adapter can do. On SMBus, zero_length is the quick command."""
        self._set({"adapter": _ADAPTERS.index(kind), "mangling": mangling,
                   "zero_length": zero_length, "max_write_len": max_write_len,
                   "max_messages": max_messages, "address_errno": address_errno,
                   "data_errno": data_errno, "bus_hz": bus_hz,
                   "hidden_write_len": hidden_write_len, "quick_byte": quick_byte,
                   "nak_ends": nak_ends, "data_nak_unseen": data_nak_unseen,
                   "failure_ms": failure_ms, "zero_errno": zero_errno,
                   "max_read_len": max_read_len})

    def wire(self, *, supplies: bool = False, clock: bool = False, clock_hz: int = 3072,
             clock_master: int = 0, frame_hz: int = 0, reset_pin: int = 0) -> None:
        """Put the chips on the emulator's regulators, clock and reset line, or a chip's clock."""
        self._set({"supplies": supplies, "clock_hz": clock_hz, "external_clock": clock,
                   "clock_master": clock_master, "frame_hz": frame_hz, "reset_pin": reset_pin})

    def behave(self, *, advance: bool = True, wrap: bool = True, spill_store: bool = False,
               spill_ack: Literal["never", "next", "always"] = "next",
               reset_on: bool = True,
               far_pointer: Literal["undefined", "ignored", "wraps", "last"] = "undefined",
               a2_pin: bool = False, assume_reset: bool = False, strict_wake: bool = False,
               lit_power_off: bool = True, slow_slaves: bool = False,
               wide_ram: bool | None = None, refuse_last: bool | None = None,
               power_on_reset: bool = True, first_nak: bool = False, short_pointer: bool = False,
               pointer_wraps: bool = True, soft_reset: bool = True,
               unused_bits: Literal["zeros", "ones", "stored"] = "zeros") -> None:
        """Decide what the documents leave open. The two of reading() stay unless given."""
        reading = {"wide_ram": wide_ram, "refuse_last": refuse_last}
        self._set({"advance": advance, "wrap": wrap, "spill_store": spill_store,
                   "spill_ack": _SPILL_ACKS.index(spill_ack), "reset_on": reset_on,
                   "far_pointer": _FAR_POINTERS.index(far_pointer), "a2_pin": a2_pin,
                   "assume_reset": assume_reset, "strict_wake": strict_wake,
                   "lit_power_off": lit_power_off, "slow_slaves": slow_slaves,
                   "power_on_reset": power_on_reset, "first_nak": first_nak,
                   "short_pointer": short_pointer, "pointer_wraps": pointer_wraps,
                   "soft_reset": soft_reset, "unused_bits": _UNUSED_BITS.index(unused_bits),
                   **{name: value for name, value in reading.items() if value is not None}})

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

    def receive(self, address: int, count: int) -> bytes:
        """Read up to 64 bytes in one message. A failure raises OSError."""
        if self._batch is not None:
            raise RuntimeError("receive() has no result inside batch()")
        self.command(f"receive {address} {count}")
        message = [message for message in self.messages() if message.read][-1]
        if message.error:
            raise OSError(message.error, os.strerror(message.error))
        return message.data

    def rst(self, level: bool) -> None:
        """Drive the reset line, which is active low."""
        self.command(f"rst {level:d}")

    def pin(self, line: Literal["cs", "wr", "data"], level: int, then_ns: int = 0) -> None:
        """Drive a GPIO line to an electrical level, and let the lines' time pass."""
        self.command(f"pin {line} {level:d} {then_ns}")

    def start(self) -> None:
        """Put a START, or a repeated START, on the wires."""
        self.command("start")

    def byte(self, value: int) -> int:
        """Clock out one byte. Return 0 if it was acknowledged, or else a positive errno."""
        if self._batch is not None:
            raise RuntimeError("byte() has no result inside batch()")
        self.command(f"byte {value}")
        return int(_fields(self._lines("state")[0])["send_result"])

    def stop(self) -> None:
        self.command("stop")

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

    def fail_message(self, position: int, error: int = errno.EIO, *,
                     when: Literal["before", "middle", "after"] = "before",
                     stays: bool = False) -> None:
        """Fail a message, 0 being the next, when none, half or all of its bytes have landed."""
        self.command(f"fail-message {position} {error} {when} {stays:d}")

    def silence(self, address: int | None = None, subaddress: int | None = None, *,
                lose_power: bool = False) -> None:
        """Cut one chip, or all at an address, off from the bus until revive()."""
        verb = "unplug" if lose_power else "silence"
        self.command(f"{verb} {self._chips(address, subaddress)}")

    def revive(self, address: int | None = None, subaddress: int | None = None) -> None:
        self.command(f"revive {self._chips(address, subaddress)}")

    def stray_clock(self, after: int) -> None:
        """Have WR ring after so many more clocks, 1 or more, so that a bit is taken twice."""
        self.command(f"stray {after}")

    def rival(self, length: int, gap_ms: int = 10) -> None:
        """Have another device make transfers of so many bytes, until this is called with 0."""
        self.command(f"rival {length} {gap_ms}")

    def hold(self, rail: Literal["vdd", "vlcd", "clock"], on: bool = True) -> None:
        """Have another consumer hold a supply or the clock on, or let go of it."""
        self.command(f"hold {rail} {on:d}")

    def bus_down(self, error: int = errno.EIO) -> None:
        self.command(f"down {error}")

    def bus_up(self) -> None:
        """Undo bus_down(), fail() and fail_message()."""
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
                     {(chip.address, chip.subaddress): chip for chip in map(_chip, rest)},
                     int(f["refused"]), f["busy"] == "1", int(f["clears"]), int(f["clocks"]),
                     {line: int(f["levels"]) >> bit & 1 for bit, line in enumerate(_LINES)
                      if int(f["driven"]) >> bit & 1})

    def counters(self) -> Counters:
        return self.state().counters

    def chip(self, address: int | None = None, subaddress: int = 0) -> Chip:
        chips = self.state().chips
        return chips[_default_address(chips) if address is None else address, subaddress]

    def lit(self, chips: Iterable[Place] | None = None, *, steady: bool = False) -> set[Element]:
        """Return what is lit, with outputs counted along chips (default: all, as added)."""
        found = self.state().chips
        return elements(found[place].steady if steady else found[place].lit
                        for place in (found if chips is None else chips))

    def glass(self, display: str | None = None) -> "EmulatedGlass":
        """Return a bound display's glass, by default that of $LCD, as text and icon names."""
        from emulated_glass import EmulatedGlass  # Only this method needs the glass tool.
        return EmulatedGlass(self, display)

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
