from math import isfinite


class Allocator:
    """Takes the parsed allocator.json. A slate is a list of dicts: group, advice, fallback."""

    def __init__(self, file):
        if file["version"] != 1:
            raise ValueError(f"this code reads version 1, not {file['version']}")
        self.file, self.bands = file, {g["name"]: g for g in file["groups"]}
        self.had, self.total = dict.fromkeys(self.bands, 0), 0  # all the state there is

    def queue(self, group):
        if group not in self.bands:
            raise ValueError(f"the allocator's file has no group named {group}")
        band, had, slack = self.bands[group], self.had[group], self.file["tolerance"]
        floor, cap = max(band["floor"] - slack, band["floor"] / 2), band["cap"] + slack
        return min(had - self.total * floor, 0) + max(had - self.total * cap, 0)

    def rank(self, slate, attention=None):
        f, left, shown = self.file, list(range(len(slate))), []
        score = [(1 - f["alpha"]) * unit(f["advice"], c.get("advice"))
                 + f["alpha"] * unit(f["fallback"], c.get("fallback")) for c in slate]
        for weight in (attention or f["attention"])[:len(slate)]:
            best = max(left, key=lambda i: score[i] - f["lambda"] * self.queue(slate[i]["group"]))
            left.remove(best)
            shown.append(best)
            self.had[slate[best]["group"]] += weight
            self.total += weight
        return shown

    def choose(self, slate):
        if not slate:
            raise ValueError("the slate is empty")
        return self.rank(slate, [1])[0]


def unit(line, raw):
    """Takes a raw score to [0, 1], as Slatewise did when it read the log."""
    if "constant" in line:
        return line["constant"]
    if raw is None or not isfinite(raw):
        raise ValueError(f"a score must be a finite number, got {raw}")
    low, high, lowest, highest = line["low"], line["high"], line["lowest"], line["highest"]
    x, bottom, top = ((v - low) / (high - low) for v in (float(raw), lowest, highest))
    if x < 0.05 and lowest < low:
        x = 0.05 * ((x - bottom) / (0.05 - bottom))
    elif x > 0.95 and highest > high:
        x = 1 - 0.05 * ((x - top) / (0.95 - top))
    x = min(max(x, 0), 1)
    return 1 - x if line["reversed"] else x
