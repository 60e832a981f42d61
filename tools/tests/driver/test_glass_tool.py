# SPDX-License-Identifier: GPL-2.0
"""pca85162-glass with the real driver. ../tools has the tests that need no kernel."""

import contextlib
import io
import json
import os
import random
import re
import signal
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import pytest

import devicetree
import glass
from harness import SHARED, TOP, Display, read, sleep_ms
from harness.checks import each_shared
from pca85162_glass import cli, font, report, text
from pca85162_glass.board import Board
from pca85162_glass.chips import CHIPS, PCA85162_FAMILY
from pca85162_glass.glass import Line

MARK_LABELS = {"dot": "DP", "comma": "COMMA", "colon": "COL", "apostrophe": "APOS"}
THERMOSTAT = f"{TOP}/tools/demo/thermostat.csv"


@pytest.fixture
def table(tmp_path):
    return tmp_path / "glass.csv"


def tool(*arguments, answer=None, status=0):
    """Return what the tool prints. answer() gives each line of its input."""
    keyboard = SimpleNamespace(encoding="utf-8", isatty=lambda: True, buffer=SimpleNamespace(
        readline=lambda: f"{answer()}\n".encode()))
    output, messages = io.TextIOWrapper(io.BytesIO(), "utf-8"), io.StringIO()
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(messages), \
            mock.patch("sys.stdin", keyboard):
        found = cli.main(list(map(str, arguments)))
    assert found == status, messages.getvalue()
    output.seek(0)
    return output.read() + (messages.getvalue() if status else "")


def from_table(rig, table, part, *options, places=None):
    """Bind the driver through the tool's overlay, to chips that are there already."""
    source = tool("overlay", "--chip", part, table, *options)
    rig.enter_context(rig.overlay(devicetree.compiled(source.encode())))
    lcd = Display(rig.emu, places)
    assert lcd.bound, rig.log.take()
    return lcd


def assert_wiring(lcd, lines, icons):
    """Each numeral and mark in each place, and each icon, lights just its elements."""
    for name, line in lines.items():
        for start in range(10):
            message = "".join(
                str((start + index) % 10)
                + "".join(char for char, mark in glass.MARKS.items()
                          if mark in digit and (start + index + ord(char)) % 3 == 0)
                for index, digit in enumerate(line))
            lcd.show(message, name)
            assert lcd.lit() == glass.picture(line, message), message
        lcd.show("", name)
    for name, element in icons.items():
        lcd.icon(name, 1)
        lcd.sync()
        assert lcd.lit() == {element}, name
        lcd.icon(name, 0)


@each_shared("path", "pin-tables/*.csv")
def test_overlay_of_a_real_table(rig, emu, path):
    emu.add("pca85276")
    known = json.loads(Path(SHARED, "glass", f"{path.stem}.json").read_text())
    options = ["--line", "top=1-4", "--line", "main=5-10"] * ("gauge" in path.stem)
    lines = {f"digits-{line['name']}" if options else "digits":
             [{name: tuple(pair) for name, pair in digit.items()} for digit in line["digits"]]
             for line in known["lines"]}
    icons = {name: tuple(pair) for name, pair in known["icons"].items()}
    # These wirings have no key for an apostrophe, and list it among the icons.
    for name in [name for name in icons if name.startswith("apostrophe")]:
        lines["digits"][int(name[len("apostrophe"):]) - 1]["apostrophe"] = icons.pop(name)
    assert_wiring(from_table(rig, path, "pca85276", *options), lines, icons)


@each_shared("path", "pin-tables/as-printed/gdc04212.csv")
def test_overlay_with_marks_that_were_counted_alone(rig, emu, path):
    emu.add("pca85162")
    lcd = from_table(rig, path, "pca85162", "--as=P2=COL2", "--as=P3=DP2", "--as=P4=DP3")
    known = json.loads(path.with_suffix(".json").read_text())["lines"][0]["digits"]
    assert_wiring(lcd, {"digits": [
        {**dict(zip("abcdefg", map(tuple, digit.pop("segments")))),
         **{mark: tuple(pair) for mark, pair in digit.items()}} for digit in known]}, {})


def test_overlay_of_the_manuals_example(rig, emu):
    emu.add("pca85162")
    lcd = from_table(rig, THERMOSTAT, "pca85162", "--line", "main=1-4", "--line", "clock=5-8",
                     "--bar", "fan")
    lcd.icon("degc", 1)
    lcd.icon("fan", 2)
    lcd.show("-11.1", "digits-main")
    lcd.show(" 1:", "digits-clock")
    assert lcd.lit() == {(7, 0), (8, 0), (8, 1), (0, 1), (2, 1), (2, 2), (4, 1), (4, 2), (4, 3),
                         (6, 1), (6, 2), (20, 1), (20, 2), (20, 3)}


def test_overlay_for_a_glass_that_is_upside_down(rig, emu, table):
    emu.add("pca85162")
    table.write_text("SEG,BP0,BP1,BP2,BP3\nS0,1A,1B,1C,1D\nS1,1E,1F,1G,COL1\n"
                     "S2,2A,2B,2C,2D\nS3,2E,2F,2G,-\n")
    lcd = from_table(rig, table, "pca85162", "--rotate")
    lcd.show("7:1")
    # The viewer's first digit is the maker's second, and its a, b and c are d, e and f.
    assert lcd.lit() == {(2, 3), (3, 0), (3, 1), (1, 3), (1, 0), (1, 1)}


def test_overlay_with_a_sign_and_labels_in_several_cells(rig, emu, table):
    emu.add("pca85162")
    table.write_text("SEG,BP0,BP1,BP2,BP3\nS0,1A,1B,1C,1D\nS1,1E,1F,1G,NEG\nS2,2A,2B,2C,2D\n"
                     "S3,2E,2F,2G,PLUS\nS4,COL,COL,BAT,BAT\nS5,W1,W2,W3,-\n")
    lcd = from_table(rig, table, "pca85162", "--sign", "--as=NEG=MINUS/PLUS", "--as=COL=COL1",
                     "--bar=W=3-1")
    ones = {(0, 1), (0, 2), (2, 1), (2, 2)}
    for message, more in ("-11", {(1, 3)}), ("+11", {(1, 3), (3, 3)}), ("1:1", {(4, 0), (4, 1)}):
        lcd.show(message)
        assert lcd.lit() == ones | more, message
    lcd.icon("bat", 1)
    lcd.icon("w", 2)
    lcd.show("")
    assert lcd.lit() == {(4, 2), (4, 3), (5, 2), (5, 1)}


@pytest.mark.parametrize("parts, places, options, first", [
    (["pca85276", "pca85262"], [(0x38, 0), (0x38, 1)], "--subaddresses=0,1", 40),
    (["pca85232", "pca85233"], [(0x38, 0), (0x39, 0)], "--subaddresses=0,8 --address=56,57", 160),
], ids=["one address", "two addresses"])
def test_overlay_for_a_mixed_cascade(rig, emu, table, parts, places, options, first):
    for part, place in zip(parts, places):
        emu.add(part, *place)
    table.write_text(f"SEG,BP0,BP1\nS{first - 1},1B,-\nS{first},-,1C\n")
    lcd = from_table(rig, table, parts[0], "--parts", ",".join(parts), *options.split())
    lcd.show("1")
    assert [emu.lit([place]) for place in places] == [{(first - 1, 0)}, {(0, 1)}]


def test_overlay_with_a_frame_frequency(rig, emu, table):
    emu.add("pca85176")
    table.write_text("SEG,BP0\nS0,1BC\n")
    lcd = from_table(rig, table, "pca85176", "--frame-frequency-hz", "110")
    # The fastest blinking takes 32 frames.
    assert str(round(32 * 1000 / 110)) in lcd["blink_hw_periods_ms"].split()


def test_the_tool_refuses_the_boards_that_the_driver_does(rig):
    generator = random.Random(11494)
    accepted = 0
    for _ in range(300):
        chip = generator.choice([*PCA85162_FAMILY, *["pca85232", "pca85233", "pca85276"] * 3])
        akin = [name for name in PCA85162_FAMILY if CHIPS[name].columns == CHIPS[chip].columns]
        parts = [chip, generator.choice(generator.choice([akin, list(PCA85162_FAMILY)]))]
        straps = generator.choice([[0, 1], [3, 0], [0, 4], [5, 1], [0, 8], [8, 0], [1, 13]])
        addresses = [CHIPS[chip].addresses[0]] + [CHIPS[parts[1]].addresses[1]] * (max(straps) > 7)
        rate = generator.choice([None, None, *CHIPS[chip].frame_hz[-2:]])
        faults = Board(chip, addresses, straps, parts, frame_hz=rate).faults()
        node = {"compatible": f"nxp,{chip}", "reg": addresses, "nxp,subaddresses": straps,
                "nxp,parts": parts, **({"nxp,frame-frequency-hz": rate} if rate else {})}
        # There are no chips, so a description that is accepted ends in "no answer".
        with rig.overlay(devicetree.overlay({f"lcd@{addresses[0]:x}": node})):
            log = " ".join(rig.driver_log())
        assert log and ("no answer" in log) == (not faults), (node, faults, log)
        accepted += not faults
    assert 60 < accepted < 240


@pytest.mark.parametrize("kind", [7, 14])
def test_preview_has_the_drivers_font(rig, kind):
    lcd = rig.make(lines={"digits": glass.make_line(iter(glass.all_elements(32, 4)), 1, kind)})
    glyphs = Path(lcd.path, f"digits/map_seg{kind}").read_bytes()
    size = len(glyphs) // 128
    for code in range(128):
        bits = int.from_bytes(glyphs[code * size:(code + 1) * size], "big")
        assert font.glyph(chr(code), kind) == {
            name for bit, name in enumerate(glass.SEGMENTS[kind]) if bits >> bit & 1}, chr(code)


def test_preview_lays_text_out_as_the_driver_does(rig):
    generator = random.Random(6)
    free = iter(glass.all_elements(160, 4))
    lines = {}
    for index, kind in enumerate((7, 14, 16) * 3):
        line = glass.make_line(free, 3, kind, glass.MARKS.values())
        for digit in line:
            for name in generator.sample(list(glass.MARKS.values()), generator.randrange(5)):
                del digit[name]
            if index >= 3 and generator.random() < 0.5:
                del digit[generator.choice("ef")]
                digit["c"] = digit[generator.choice("bc")]
        lines[f"digits-{index}"] = line
    lcd = rig.make("pca85232", lines=lines)

    remarks = set()
    for name, line in lines.items():
        for _ in range(30):
            message = "".join(generator.choices("000112478..,:'- AkW°é\u2212\ufeff\udcb0\r",
                                                k=generator.randint(1, 5)))
            # Text that scrolls would otherwise go on from the place of the last.
            lcd.show("", name)
            lcd.show(os.fsencode(message), name)
            shown = text.show(Line(name, glass.kind(line[0]), line), message)
            assert lcd.lit() == shown.lit, (name, message)
            remarks.add(shown.remark.split(", ")[-1])
        lcd.show("", name)
    assert remarks == {"", "so it shows dashes", "so it scrolls"}


@pytest.mark.parametrize("part, backplanes, kind, count",
                         [("pca85162", 1, 7, 2), ("pca85276", 3, 14, 5)])
def test_identify_recovers_a_random_wiring(rig, emu, table, part, backplanes, kind, count):
    generator = random.Random(85162)
    elements = glass.all_elements(glass.PARTS[part].outputs, backplanes)
    generator.shuffle(elements)
    free = iter(elements)
    line = glass.make_line(free, count, kind, MARK_LABELS)
    icons = {"bell": next(free), "low-battery": next(free)}
    names = {element: name for name, element in icons.items()}
    names.update({element: f"{MARK_LABELS.get(name, '')}{number}"
                  + ("" if name in MARK_LABELS else name)
                  for number, digit in enumerate(line, 1) for name, element in digit.items()})

    def look():
        """Answer as someone who sees only the glass, and is not always sure."""
        element, = lcd.lit()
        return generator.choices([names.get(element, ""), "skip", "back", "quit"], [90, 4, 4, 2])[0]

    with rig.display(part, backplanes) as lcd:
        runs = 1
        while "is complete" not in tool("identify", lcd.name, "-o", table, answer=look):
            runs += 1
        assert runs > 1
    emu.add(part)
    assert_wiring(from_table(rig, table, part), {"digits": line}, icons)


@pytest.mark.parametrize("ending", [None, "SIGINT", "SIGTERM", "SIGHUP"])
def test_identify_pauses_and_restores(rig, table, ending):
    free = iter(glass.all_elements(32, 2))
    lcd = rig.make(backplanes=2, icons={"bell": next(free)}, lines={
        name: glass.make_line(free, 2) for name in ("digits", "digits-long", "digits-unused")})
    bell = f"leds/{lcd.name}::bell"
    lcd.show("1.2")
    lcd["input_bank"] = 1
    lcd.show("3.4")
    settings = {"input_bank": "0", "output_bank": "1", "blink_period_ms": "300", "blink": "1",
                "enable": "0", "timeout_ms": "400", "digits/blink_digits": "1",
                "digits/blink_marks": "0", "digits-long/scroll_step_ms": "100",
                "lamp_test": "1", "digits/timeout_ms": "200",
                f"{bell}/trigger": "timer", f"{bell}/delay_on": "70", f"{bell}/delay_off": "90"}
    lcd["digits-long/message"] = "0123456789"
    for name, value in settings.items():
        lcd[name] = value
    before = {name: lcd[name] for name in settings}

    def answers():
        for backplane, word in enumerate(["fan", "quit"]):
            assert lcd.watch(600, 50) == [{(0, backplane)}] * 12
            if word == "quit" and ending:
                os.kill(os.getpid(), getattr(signal, ending))
            yield word

    tool("identify", lcd.path, "-o", table, answer=answers().__next__, status=130 if ending else 0)
    assert {name: lcd[name] for name in settings} == before
    assert "S0,fan,?" in table.read_text()
    for bank, message in (1, "3.4"), (0, "1.2"):
        lcd["input_bank"] = bank
        ram = lcd.ram()
        assert {(output, row) for name in ("digits", "digits-unused") for digit in lcd.lines[name]
                for output, row in digit.values() if ram[output] >> row & 1} == lcd.text(message)


@pytest.mark.parametrize("trigger, blink", [("none", 1), ("display-blink", 1), ("display-blink", 0),
                                            ("default-on", 1)])
def test_an_icons_blinking_is_paused_and_restored(rig, table, trigger, blink):
    lcd = rig.make(icons={"bell": (0, 0)})
    lcd["blink_period_ms"] = 200
    lcd.icon("bell", 1)
    lcd.icon("bell", trigger, "trigger")
    lcd.icon("bell", blink, "blink")
    lcd.sync()

    def state():
        return ({frozenset(lit) for lit in lcd.watch(400, 50)},
                [lcd[f"leds/{lcd.name}::bell/{name}"] for name in ("blink", "trigger")])

    def answer():
        assert lcd.watch(400, 50) == [{(0, 0)}] * 8
        return "quit"

    before = state()
    assert len(before[0]) == 1 + blink
    tool("identify", lcd.name, "-o", table, answer=answer)
    assert state() == before


@pytest.mark.parametrize("timeout", ["timeout_ms", "digits/timeout_ms"])
@pytest.mark.parametrize("message", ["12.5", "a text that is too long for the line"])
@pytest.mark.parametrize("command", ["identify", "test"])
def test_a_dead_reading_stays_dead(rig, emu, table, command, message, timeout):
    lcd = rig.make(lines={"digits": glass.make_line(iter(glass.all_elements(32, 4)), 4)})
    lcd[timeout] = 500
    lcd.show(message)
    sleep_ms(600)
    lcd.assert_shows("----")

    def answer():
        """The first pattern outlasts a refresh and the timeout."""
        assert len({frozenset(lit) for lit in lcd.watch(next(times, 20), 20)}) == 1
        return "done"

    times = iter([2500])
    tool(command, lcd.name, *(["-o", table] if command == "identify" else ["--wait"]),
         answer=answer)
    assert lcd[timeout] == "500"
    for bank in 0, 1:
        lcd["output_bank"] = bank
        assert lcd.watch(2400, 100) == [lcd.text("----")] * 24
    lcd.show("7")
    lcd.assert_shows("7")


def test_what_is_written_meanwhile_wins_over_the_saved_picture(rig, table):
    free = iter(glass.all_elements(32, 4))
    lcd = rig.make(lines={"digits": glass.make_line(free, 2)}, icons={"bell": next(free)})
    lcd.show("20")
    lcd.icon("bell", 1)

    def answer():
        lcd.show("21")
        lcd.icon("bell", 0)
        return "quit"

    tool("identify", lcd.name, "-o", table, answer=answer)
    lcd.sync()
    lcd.assert_shows("21")


def test_identify_notices_another_writer(lcd, table):
    def answers():
        lcd.show("8")
        yield "1A"
        assert lcd.lit() == {(0, 0)}
        yield "quit"

    assert "Another program" in tool("identify", lcd.name, "-o", table, answer=answers().__next__)
    assert "1A" not in table.read_text()


def test_identify_with_a_bus_failure(lcd, emu, table):
    lcd["input_bank"] = lcd["output_bank"] = 1
    lcd.show("42")
    assert "not fully restored" in tool("identify", lcd.name, "-o", table, status=1,
                                        answer=lambda: emu.bus_down() or "1A")
    assert "S0,1A,?" in table.read_text()
    emu.bus_up()
    sleep_ms(2000)
    lcd.assert_shows("42")


def test_wrong_device(rig):
    assert "there is none" in tool("identify", "1-0038", status=1)
    rig.make()
    assert "try 1-0038" in tool("test", "i2c-1", status=1)


def test_contact_patterns(rig, emu):
    lcd = rig.make(backplanes=3)
    lcd.show("12")
    emu.history()
    rig.clear()
    tool("test", lcd.name, "--seconds", "0.1")
    expected = [set(glass.all_elements(32, 3)), set(),
                *({(output, row) for output in range(32)} for row in range(3)),
                *({(output, row) for row in range(3)} for output in range(32)), lcd.text("12")]
    # An update may pass through other pictures on its way.
    pictures = iter(emu.pictures())
    assert [picture for picture in expected if picture not in pictures] == []
    lcd.assert_shows("12")


def test_contact_names_from_a_table(rig):
    with rig.display() as lcd:
        seen = []
        output = tool("test", lcd.name, "--wait", "--table", THERMOSTAT, "--as", "4C=3C",
                      answer=lambda: seen.append(len(lcd.lit())) or "")
    assert seen == [128, 0] + [32] * 4 + [4] * 32
    assert "S6: '4A' '4B' '3C' S7:" in output and "S9: nothing" in output
    lcd = rig.make(backplanes=2)
    assert "has 4 backplanes" in tool("test", lcd.name, "--table", THERMOSTAT, status=1)


@pytest.mark.parametrize("reading, answer", [("note", "refused"), ("sheets", "acknowledged")])
def test_report(rig, reading, answer):
    lcd = rig.make("pca85276", straps=(0, 1))
    assert re.match(
        rf"To paste.*\n\nPart: +pca85276 \(1-0038\)\nAdapter: lcd-emulator\nKernel: .+\nChips:\n"
        rf"  pca85276 at 0x38, subaddress 0: last byte acknowledged.*\n"
        rf"  pca85276 at 0x38, subaddress 1: last byte {answer}.*\n\n",
        tool("test", lcd.name, "--seconds", "0"))


def test_report_without_debugfs(lcd, tmp_path):
    with mock.patch.object(report, "DEBUGFS", tmp_path):
        output = tool("test", lcd.name, "--seconds", "0")
    assert (f"Part:    pca85162 (1-0038)\nAdapter: lcd-emulator\n"
            f"Kernel:  {read('/proc/sys/kernel/osrelease')} ") in output
    assert "mount -t debugfs" in output and "All on" in output
