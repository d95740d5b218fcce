#!/bin/sh
# Build the wheel, and run it outside the checkout. It borrows $PYTHON's libraries, since installing them takes minutes.
set -eu

checkout=$(cd "$(dirname "$0")/.." && pwd)
python=$("${PYTHON:-python3}" -c "import sys; print(sys.executable)")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

"$python" -m pip wheel --quiet --no-deps --wheel-dir dist "$checkout"
"$python" -m pip install --quiet --no-deps --no-index --no-compile --target installed dist/*.whl
export PYTHONPATH="$scratch/installed"

"$python" - "$checkout" <<'END'
import sys
from pathlib import Path

from reportgen.core import resources

for name in ("catalogs", "samples", "templates"):
    used, source = getattr(resources, name.upper()), Path(sys.argv[1], name)
    if not used.is_relative_to(Path("installed").resolve()):
        sys.exit(f"{used} is not the wheel's own copy")
    for file in source.rglob("[!.]*"):
        if not (used / file.relative_to(source)).exists():
            sys.exit(f"the wheel lacks {file}")
END

installed/bin/reportgen new station.yaml
# A PDF is slow, and needs no file of the wheel that its HTML does not.
installed/bin/reportgen build station.yaml --format html,docx,xlsx
for file in design-report.html tender-specification.html tender-specification.docx schedules.xlsx results.json; do
    [ -s "build/station/$file" ] || { echo "The wheel did not write $file." >&2; exit 1; }
done
echo "The wheel works."
