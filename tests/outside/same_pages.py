"""Compiles NAME.typ with stock Typst, and compares its pages with those of our NAME.pdf.

Usage: same_pages.py NAME
"""

import glob
import subprocess
import sys

import typst
from PIL import Image, ImageChops, ImageFilter

name = sys.argv[1]
typst.compile(f"{name}.typ", output=f"{name}-stock.pdf", ignore_system_fonts=True)


def pages(pdf):
    subprocess.run(["pdftoppm", "-r", "80", "-gray", pdf, f"{pdf}-page"], check=True)
    # Blurred, since a glyph may fall on either side of a pixel's edge.
    return [Image.open(path).filter(ImageFilter.GaussianBlur(1.5)) for path in sorted(glob.glob(f"{pdf}-page*"))]


ours, stock = pages(f"{name}.pdf"), pages(f"{name}-stock.pdf")
assert len(ours) == len(stock) > 0, f"{len(ours)} pages, where stock Typst has {len(stock)}"
for number, (one, other) in enumerate(zip(ours, stock), 1):
    darkest = ImageChops.difference(one, other).getextrema()[1]
    assert darkest < 64, f"page {number} differs by {darkest} of 255"
print(f"{len(ours)} pages alike")
