#!/usr/bin/env bash
# Build the package with AddressSanitizer and UndefinedBehaviorSanitizer, and run the kernels' tests on that build.
set -euo pipefail
cd "$(dirname "$0")/../.."

flags="-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS"
CFLAGS="$flags" CXXFLAGS="$flags" LDFLAGS="$flags" \
    python setup.py -q build --build-base build/sanitize --build-lib build/sanitize/lib

# Python itself is not instrumented, so the runtime is preloaded, and what Python never frees is no leak of ours.
LD_PRELOAD="$("${CXX:-g++}" -print-file-name=libasan.so) $("${CXX:-g++}" -print-file-name=libstdc++.so)"
export LD_PRELOAD PYTHONPATH="$PWD/build/sanitize/lib"
# Sage installs its own signal handlers, and fails if it finds those of the sanitizer.
export ASAN_OPTIONS=detect_leaks=0:handle_sigfpe=0:handle_segv=0:handle_sigbus=0
python -P -c 'from eii_sage._kernel import search as kernel; assert "sanitize" in kernel.__file__, kernel.__file__'
# A new kernel's tests belong in this list. Those that hold work to the clock do not: this build is many times slower.
[ $# -gt 0 ] || set -- -m "not long" \
    tests/distance/test_{rounds,search,weights,linear_algebra,resuming,tree_search,rotations,symmetry,groups}.py \
    tests/kernel/test_collision_passes.py tests/erasures tests/lrc tests/search/test_proposals.py
python -P -m pytest -q --capture=sys "$@"
