"""Branch and bound for the heaviest set free of conflicts, on bit sets."""


from .progress import Progress, Solution


def best_packing(excludes: list[int], gains: list[int], progress: Progress) -> Solution:
    """`excludes[i]` holds the items in conflict with `i`, and `i` itself."""
    best: Solution = []
    best_gain, chosen = 0, list[int]()
    allowed = sum(1 << item for item, gain in enumerate(gains) if gain > 0)
    stack = [(0, allowed, _bounds(allowed, excludes, gains))]
    progress.found(best, 0)
    while stack:
        progress.tick()
        gain, allowed, branches = stack.pop()
        del chosen[len(stack) :]
        if gain > best_gain and not branches:
            best, best_gain = chosen.copy(), gain
            progress.found(best, gain)
        if branches and gain + branches[-1][1] > best_gain:
            item, bound = branches.pop()
            if not stack:
                progress.bounded(bound)
            stack.append((gain, allowed ^ 1 << item, branches))
            chosen.append(item)
            allowed &= ~excludes[item]
            stack.append((gain + gains[item], allowed, _bounds(allowed, excludes, gains)))
    return best


def _bounds(allowed: int, excludes: list[int], gains: list[int]) -> list[tuple[int, int]]:
    """The items clique by clique, each with a bound on what it and those before it can gain."""
    listed, total = [], 0
    while allowed:
        candidates, heaviest = allowed, 0
        while candidates:
            lowest = candidates & -candidates
            item = lowest.bit_length() - 1
            allowed ^= lowest
            candidates = candidates & excludes[item] ^ lowest
            if gains[item] > heaviest:
                heaviest = gains[item]
            listed.append((item, total + heaviest))
        total += heaviest
    return listed
