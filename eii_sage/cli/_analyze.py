"""Report a code's distance, locality, erasure figures and bounds, or compare several codes."""

from __future__ import annotations

import argparse
import json

from .. import paper
from ._analysis import Analysis
from ._analysis_text import comparison_table, report, summary_table
from ._subjects import add_code_arguments, subjects


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_code_arguments(parser)
    parser.add_argument("--summary", action="store_true", help="print one line of bounds for each code")
    parser.add_argument("--full", action="store_true", help="print each code's report before the comparison")
    parser.add_argument(
        "--time-limit",
        type=float,
        default=10,
        metavar="SECONDS",
        help="for each distance search; every other search gets a fifth of it (default: 10)",
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.list:
        print(json.dumps(paper.code_names()) if arguments.json else "\n".join(paper.code_names()))
        return 0
    codes = subjects(arguments)
    analyses = [Analysis(subject, arguments.time_limit, with_checks=not arguments.summary) for subject in codes]
    if arguments.json:
        records = [analysis.to_dict() for analysis in analyses]
        print(json.dumps(records if len(records) > 1 else records[0]))
    elif arguments.summary:
        print(summary_table(analyses))
    else:
        if len(codes) == 1 or arguments.full or all(subject.is_from_paper for subject in codes):
            for analysis in analyses:
                print(report(analysis), end="\n\n" if len(codes) > 1 else "\n", flush=True)
        if len(codes) > 1:
            print(comparison_table(analyses))
    return 0
