# python3 drive.py allocator.py < jobs.json: prints each call's picks, or its error.
import json
import runpy
import sys

Allocator = runpy.run_path(sys.argv[1])["Allocator"]


def answer(allocator, call):
    try:
        return {"picks": [allocator.choose(call["slate"])] if call["one"] else allocator.rank(call["slate"])}
    except ValueError as error:
        return {"error": str(error)}


def run(job):
    try:
        allocator = Allocator(job["file"])
    except ValueError as error:
        return [{"error": str(error)}]
    return [answer(allocator, call) for call in job["calls"]]


json.dump([run(job) for job in json.load(sys.stdin.buffer)], sys.stdout)
