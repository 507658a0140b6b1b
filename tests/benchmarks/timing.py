import statistics
import time


def seconds(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def side_by_side(rounds, *works):
    """Each work's median time. They take turns, so that a busy moment hits all alike. Each is told the round."""
    times = [[seconds(work, turn) for work in works] for turn in range(rounds + 1)]
    return [statistics.median(column) for column in zip(*times[1:], strict=True)]


def show(work, ours, beside, theirs, unit="ms", faster=False):
    scale = {"ms": 1e3, "s": 1.0, "MB": 1e-6}[unit]
    ratio = f"{theirs / ours:.1f}× as fast" if faster else f"{ours / theirs:.2f}×"
    print(f"| {work} | {ours * scale:.3g} {unit} | {beside} | {theirs * scale:.3g} {unit} | {ratio} |", flush=True)
