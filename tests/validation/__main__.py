import sys

from tests.validation.table import GROUPS, SLOW_GROUPS, table_of

missed = 0
for title, compare in (GROUPS | SLOW_GROUPS).items():
    print(table_of(title, figures := compare()), end="\n\n", flush=True)
    missed += sum(not figure.holds for figure in figures)
sys.exit(f"Tolerances missed: {missed}" if missed else 0)
