"""The errata as prose. A paragraph is printed only for a finding that has the verdict which it explains.

The fields in braces come from the finding: ``printed``, ``computed`` and ``evidence``; ``example``, the code on which a
general statement fails; and ``mended``, the result for the corrected statement.
"""

from __future__ import annotations

from typing import NamedTuple

from ._claim import CORRECTED, REFUTED

FALSE, INCOMPLETE, MISPRINTED, UNDERSTATED = TOPICS = (
    "Statements that do not hold",
    "Statements that need a hypothesis or a qualification",
    "Misprints",
    "Codes that are better than the paper says",
)


class Erratum(NamedTuple):
    """A paragraph in Markdown, for the claim of a ``statement`` whose text has this ``opening``."""

    statement: str
    opening: str
    topic: str
    text: str

    @property
    def verdict(self) -> str:
        return REFUTED if self.topic == FALSE else CORRECTED


def _needs_full_rows(statement: str, opening: str, subject: str) -> Erratum:
    text = subject + " needs $u_t = n$. Without that it fails for {example}. With it, the statement {mended}."
    return Erratum(statement, opening, INCOMPLETE, text)


def _asterisk(row: int) -> Erratum:
    text = "The code meets bound (2), so the row deserves an asterisk: {evidence}"
    return Erratum(f"Table I row {row}", "The code meets", UNDERSTATED, text)


ANSWER = (
    "The paper ends by asking whether the symbols can always be ordered so that the iterative decoder corrects every "
    "burst as long as the number of parities. The answer is no. Take {example}. Bursts may wrap around here, as they "
    "do in Example 54. The paper goes on to ask for the longest burst that can be reached. We have no formula for it, "
    "but `erasures.best_ordering` computes it for any small code."
)

ERRATA = (
    Erratum(
        "Example 7",
        "The average number of erasures that code (a)",
        FALSE,
        "Code (a) is said to correct {printed} erasures on average. Counting the correctable patterns of each size "
        "gives the exact mean, {computed}. The printed value is more than 1% away from both ways of counting.",
    ),
    Erratum(
        "Example 18",
        "d_opt",
        FALSE,
        "The example takes {printed} as the largest distance of a binary [32, 7] code, but that distance is "
        "{computed}. {evidence}",
    ),
    Erratum(
        "Example 18",
        "The code meets",
        FALSE,
        "The code does not always meet bound (2), because the argument rests on that value of "
        r"$d_{{\mathrm{{opt}}}}[32, 7]$. {evidence}",
    ),
    Erratum(
        "Table I row 1",
        "The code meets",
        FALSE,
        "This is the code of Example 18, so it does not earn its asterisk for every m. {evidence}",
    ),
    Erratum(
        "Example 24",
        "k* =",
        FALSE,
        "The largest dimension $k^*$ of a code of length 15 and distance 8 over GF(4) is {computed}, where the example "
        "has {printed}. {evidence}",
    ),
    Erratum(
        "Example 45",
        "How many rows",
        FALSE,
        "Beside one row with 7 erasures, the code is said to correct {printed} rows with up to 3 erasures each. It is "
        "sure to correct only {computed}. {evidence}",
    ),
    Erratum(
        "Example 46",
        "The average number of erasures that code (b)",
        FALSE,
        "With iterative decoding, code (b) is said to correct {printed} erasures on average. It does better: our "
        "simulation gives {computed}, which is far outside its sampling error.",
    ),
    Erratum("Example 49", "There is a cyclic", FALSE, "No binary [8, 4, 4] code is cyclic: {evidence}"),
    _needs_full_rows(
        "Introduction", "The distance of", "The claim that an EII-PC code has exactly its designed distance"
    ),
    Erratum(
        "Equation (4)",
        "The coefficients",
        INCOMPLETE,
        "The rank condition asks too much. No block with $s > w$ can have rank $s$, and the paper's own matrix (10) "
        "breaks the condition elsewhere too: {evidence} It is enough to ask it of the blocks that check a component, "
        "and (10) passes that test.",
    ),
    Erratum(
        "Example 24",
        "The code meets",
        INCOMPLETE,
        "With the true value of $k^*$, the code falls short of bound (2) as printed. {evidence} The conclusion stands "
        "if the real dimension 5 of the rows takes the place of $k^*$.",
    ),
    Erratum(
        "Algorithm 28",
        "It gives a codeword",
        INCOMPLETE,
        "The algorithm needs vertical codes that are systematic on their first symbols. Without that it fails for "
        "{example}. In odd characteristic the parities must also be subtracted from the data. In that form "
        "it {mended}.",
    ),
    Erratum(
        "Theorem 32",
        "The stated errors",
        INCOMPLETE,
        r"The theorem needs $d_0^V \le d_1^V \le \cdots$. It fails for {example}. Where the distances fall, put the "
        r"least $d_j^V$ with $j \ge i$ in place of $d_i^V$. In that form the theorem {mended}.",
    ),
    Erratum(
        "Theorem 35",
        "The stated erasures",
        INCOMPLETE,
        "Like Theorem 32, it needs vertical distances that do not fall as $i$ grows, and the same code shows this. "
        "With each distance replaced by the least from there on, the theorem {mended}.",
    ),
    _needs_full_rows("Theorem 37", "The code consists", "The description by combinations of rows"),
    _needs_full_rows("Corollary 38", "Each combination", "The shorter list of combinations"),
    _needs_full_rows("Corollary 40", "For an EII-RS", "The special case of Reed–Solomon components"),
    _needs_full_rows("Theorem 44", "The transposed arrays", "Formula (20) for the transposed code"),
    Erratum(
        "Example 45",
        "Rows and columns",
        INCOMPLETE,
        "The printed erasures can be corrected, but not by Theorem 35 on rows and columns in turn. {evidence} A "
        "decoder that solves the parity checks does recover the array.",
    ),
    Erratum(
        "Theorem 47",
        "The layout of the proof",
        INCOMPLETE,
        "The proof puts the parities on the first columns, where they cannot always be computed from the data. This "
        "happens for {example}. The mirror image, on the last columns, is where the horizontal codes have their "
        "parities. With that layout the argument {mended}.",
    ),
    Erratum(
        "Lemma 52",
        "The longest burst",
        INCOMPLETE,
        "The formula is an upper bound, which need not be reached. Take {example}. As a bound, for bursts that wrap "
        "around and one direction of decoding for all of them, it {mended}.",
    ),
    Erratum(
        "Example 53",
        "The bursts of 4",
        INCOMPLETE,
        "The example names {printed} as the one burst of length 4 that the rows cannot correct. That is right only if "
        "bursts do not wrap around. If they do, the list is {computed}.",
    ),
    Erratum(
        "Lemma 8",
        "The transposed arrays",
        MISPRINTED,
        "The first entries of the transposed vector should be $m - s_0$ instead of $s_0$. As printed, the lemma fails "
        "for {example}. Once corrected, it {mended}.",
    ),
    Erratum(
        "Example 18",
        "The last entry",
        MISPRINTED,
        "In the concluding sentence, u should end in {computed}, as in the first sentence, and not in {printed}.",
    ),
    Erratum("Example 24", "The alphabet", MISPRINTED, "The alphabet of $V_0$ should be {computed}, not {printed}."),
    Erratum(
        "Construction C_II",
        "The vertical codes",
        MISPRINTED,
        r"The general formula gives the vertical codes the distance $2\lceil\mu/(\mu - i)\rceil$, and the factor 2 "
        r"should go. For $b = \mu = 5$ and $m = 8$ it would ask for the codes {printed}, which break the Singleton "
        "bound. The worked instance has the right ones, {computed}.",
    ),
    Erratum(
        "Construction C_II",
        "The number of levels",
        MISPRINTED,
        r"For $b = \mu = 5$ the code has {computed} levels, not {printed}, since {evidence}",
    ),
    Erratum(
        "Example 27",
        "The alphabet",
        MISPRINTED,
        "In code (I), the alphabet of $V_1$ should be {computed}, not {printed}.",
    ),
    Erratum(
        "Algorithm 28",
        "The inductive step",
        MISPRINTED,
        r"The range in the inductive step is off by one level. It should be $n - u_{{v+1}} \le j \le n - u_v - 1$, and "
        "then the step {mended}.",
    ),
    Erratum(
        "Theorem 32",
        "In the proof",
        MISPRINTED,
        "The second step of the proof has $d_1^V$ twice where $d_1^H$ is meant. With that change it {mended}.",
    ),
    Erratum(
        "Example 46",
        "The middle value",
        MISPRINTED,
        "The middle value of u should be {computed}, not {printed}, since $C_1$ is a [16, 11] code. That value also "
        "gives the printed dimension.",
    ),
    Erratum(
        "Example 54",
        "The kinds",
        MISPRINTED,
        "The code is called a 2-level II code and its transpose a 3-level one. Both are 2-level EII codes: {evidence}",
    ),
    _asterisk(14),
    _asterisk(17),
)
