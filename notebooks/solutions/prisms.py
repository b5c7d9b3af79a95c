# A codeword at place i of one cycle forces the next at place i + 2 of the other. So the code
# repeats after 4 places, and closes up only if 4 divides k.
def has_code(k):
    return k % 4 == 0
