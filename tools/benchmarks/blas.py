"""Timing, and what OpenBLAS does on this machine. As a program, prints its choice of kernels."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np
import threadpoolctl
from numpy.typing import NDArray

Array = NDArray[np.floating[Any]]


def best_seconds(job: Callable[[], object], budget: float) -> float:
    """The least processor time of the runs that fit in a budget, and of one at least."""
    times: list[float] = []
    while sum(times) < budget:
        start = time.process_time()
        job()
        times.append(time.process_time() - start)
    return min(times)


def multiply_gflops(precision: str) -> float:
    """The rate of a product of 1024 by 1024 matrices, where OpenBLAS is near its peak."""
    size = 1024
    matrix = np.random.default_rng(0).normal(size=(size, size)).astype(precision)
    result = np.empty_like(matrix)
    seconds = best_seconds(lambda: np.matmul(matrix, matrix, out=result), 1.0)
    return 2 * size**3 / seconds / 1e9


def architecture() -> str:
    """The kernels of the first OpenBLAS that was loaded, or nothing if there is none."""
    names = (library.get("architecture") for library in threadpoolctl.threadpool_info())
    return str(next(filter(None, names), ""))


if __name__ == "__main__":
    print(architecture())
