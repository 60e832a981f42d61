# SPDX-License-Identifier: GPL-2.0
"""The dialogue of `identify`. What it does to a real display is tested in the guest."""

import contextlib
import io
from unittest import mock

from glass_support import THERMOSTAT, GlassTest
from pca85162_glass import identify
from pca85162_glass.errors import GlassError


class Dialogue(GlassTest):
    def answer(self, *answers, disturbed=()):
        """Identify three outputs of two backplanes. Return what was shown, and the table."""
        display = mock.Mock(outputs=3, backplanes=2)
        display.disturbed.side_effect = [*disturbed] + [False] * len(answers)
        typed = io.TextIOWrapper(io.BytesIO("".join(f"{line}\n" for line in answers).encode()),
                                 "utf-8")
        path = self.directory / "table.csv"
        with mock.patch("sys.stdin", typed), contextlib.redirect_stdout(io.StringIO()):
            identify.run(display, path)
        shown = [call.args[0][0] for call in display.show.call_args_list]
        return [2 * output + backplane for output, backplane in shown], path.read_text().split()[1:]

    def test_skip_back_and_resume(self):
        self.assertEqual(self.answer("back", "1A", "skip", "1F", "back", "1B,1C", "", "quit"),
                         ([0, 0, 1, 2, 3, 2, 3, 4], ["S0,1A,?", 'S1,"1B,1C",-', "S2,?,?"]))
        self.assertEqual(self.answer("back", "1D", "bell", "done"),
                         ([1, 0, 1, 4], ["S0,1D,bell", 'S1,"1B,1C",-', "S2,-,-"]))
        self.assertEqual(self.answer("x")[0], [])

    def test_bad_answers_are_asked_again(self):
        self.assertEqual(self.answer("DP", "1A/2A", "help", "1A", "DP1", disturbed=[0, 0, 1]),
                         ([0, 0, 0, 0, 0, 1], ["S0,DP1,?", "S1,?,?", "S2,?,?"]))

    def test_an_answer_given_twice(self):
        self.assertEqual(self.answer("1A", "a1", "1B", "A1", "A1", "1F"),
                         ([0, 1, 1, 2, 2, 0, 3], ["S0,1F,1B", "S1,A1,?", "S2,?,?"]))

    def test_icons_and_colons_may_have_several_elements(self):
        self.assertEqual(self.answer("bat", "bat", "m", "M", "COL1", "1col"),
                         ([0, 1, 2, 3, 4, 5], ["S0,bat,bat", "S1,m,M", "S2,COL1,1col"]))

    def test_a_colon_has_two_dots_at_most(self):
        self.assertEqual(self.answer("COL1", "COL1", "COL1"),
                         ([0, 1, 2, 2], ["S0,COL1,COL1", "S1,?,?", "S2,?,?"]))

    def test_a_point_may_be_half_of_a_colon_and_of_a_comma(self):
        self.assertEqual(self.answer("COL1", "COMMA1", "DP1/COL1/COMMA1", "DP1", "COMMA1"),
                         ([0, 1, 2, 3, 3, 3], ["S0,COL1,COMMA1", "S1,DP1/COL1/COMMA1,?", "S2,?,?"]))

    def test_an_answer_never_becomes_a_formula(self):
        self.assertEqual(self.answer("=A1", "x;@y")[1][0], "S0,'=A1,x;'@y")
        self.assertEqual(self.answer("-")[1][:2], ["S0,'=A1,x;'@y", "S1,-,?"])

    def test_other_files_are_left_alone(self):
        for contents in (THERMOSTAT.read_bytes(), b"SEG,BP0,BP1\nS0,?,?\n", b"notes",
                         b"SEG,BP0,BP1\nS0,?,?\nS1,?,?\nS2,?,?,my remark\n"):
            path = self.file(contents)
            with self.assertRaisesRegex(GlassError, "left alone"):
                self.answer("1A")
            self.assertEqual(path.read_bytes(), contents)

    def test_a_failed_save_keeps_the_table(self):
        self.answer("1A")
        with mock.patch("os.fsync", side_effect=[None, OSError(28, "No space left on device")]):
            with self.assertRaisesRegex(GlassError, "cannot save.*No space"):
                self.answer("1B")
        self.assertEqual([path.name for path in self.directory.iterdir()], ["table.csv"])
        self.assertEqual(self.answer()[1][0], "S0,1A,?")
