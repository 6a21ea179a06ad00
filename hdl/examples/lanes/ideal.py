#!/usr/bin/env python3
"""An ideal converter as a program: rakeness capture X.design --program ideal.py ...

Put your simulator or instrument in measure(). Standard output carries only the answers, so print
anything else to standard error.
"""

import json
import math
import sys


def measure(row: list[float], samples: list[int], gain_shift: int) -> float:
    """One lane's output after a window, as a share of full scale."""
    total = sum(chip * sample for chip, sample in zip(row, samples, strict=True))
    return total / (1 << (15 + gain_shift))


def main() -> None:
    settings = json.loads(sys.stdin.readline())
    half = 1 << (settings["adc_bits"] - 1)
    rows: list[list[float]] = []
    for line in sys.stdin:
        request = json.loads(line)
        rows = request.get("rows", rows)
        outputs = [measure(row, request["samples"], settings["gain_shift"]) for row in rows]
        codes = [max(-half, min(half - 1, math.floor(output * half + 0.5))) for output in outputs]
        print(json.dumps({"window": request["window"], "codes": codes}), flush=True)


if __name__ == "__main__":
    main()
