"""The garbage collector's settings. They hold for a whole process, so only the command line may change them."""

import atexit
import gc


def collect_seldom() -> None:
    """Imports and page layouts make many objects and free few, so most searches for cycles are time lost."""
    gc.set_threshold(200_000, 20, 20)
    atexit.register(gc.freeze)
