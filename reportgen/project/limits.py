"""The greatest project file that is read. A network of 2,000 pipes has about 300,000 characters and 20,000 values."""

LARGEST_PROJECT_FILE = 5_000_000
MOST_VALUES = 500_000
LONGEST_VALUE = 20_000
MOST_DEPTH = 20
# Of groups of pumps, and of the combinations in which they can run.
MOST_GROUPS, MOST_COMBINATIONS = 6, 100
# Of pipes, and of outlets and junctions together. They are counted by their lengths and their levels.
MOST_ENTRIES = 10_000
