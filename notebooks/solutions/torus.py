# A step along x changes x + 2y by ±1, and a step along y by ±2. So the five vertices of a
# closed neighbourhood have five different residues, and exactly one of them is 0.
def in_code(x, y):
    return (x + 2 * y) % 5 == 0
