"""Keeps the Fourier data up to a radius. Usage: low_pass.py INPUT OUTPUT RADIUS"""

import csv
import math
import sys

source, target, radius = sys.argv[1], sys.argv[2], float(sys.argv[3])

with open(source, newline="") as given, open(target, "w", newline="") as kept:
    rows = csv.DictReader(given)
    writer = csv.DictWriter(kept, rows.fieldnames)
    writer.writeheader()
    writer.writerows(
        row for row in rows if math.hypot(float(row["xi_x"]), float(row["xi_y"])) <= radius
    )
