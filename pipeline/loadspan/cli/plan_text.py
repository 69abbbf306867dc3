"""A plan of tests as text."""

from loadspan.cli.terminal import print_table, say
from loadspan.core.numbers import brief
from loadspan.documents.json_parts import Json

_TITLES = {True: "Tests that the tables need", False: "Tests that would replace calculated values"}


def print_plan(plan: Json) -> None:
    for needed, title in _TITLES.items():
        if tests := [each for each in plan["tests"] if each["needed"] == needed]:
            say(f"{title}: {sum(each['number'] for each in tests)} specimens", "bold")
            headings = ["test", "direction", "gives", "t_nom\nmm", "span\nmm", "bearing\nmm", "number"]
            print_table(headings, map(_test_row, tests), left=3)
        elif needed:
            say("The tables need no further series of tests.", "bold")
    if plan["groups"]:
        say("One more test, at the present mean and scatter", "bold")
        headings = ["group", "name", "result", "unit", "n", "R_k\nnow", "R_k\nthen", "gain"]
        print_table(headings, map(_group_row, plan["groups"]), left=4)
    for note in plan["notes"]:
        say(note)


def _test_row(test: Json) -> list[object]:
    lengths = (brief(test[name]) if test[name] else "any" for name in ("t_nom", "span", "bearing"))
    name = f"{test['size']}: {test['test']}" if test.get("size") else test["test"]
    return [name, test["direction"], ", ".join(test["gives"]), *lengths, test["number"]]


def _group_row(group: Json) -> list[object]:
    gain = None if group["gain"] is None else f"{100 * group['gain']:+z.1f} %"
    return [*(group[key] for key in ("label", "name", "result", "unit", "n", "R_k", "R_k_next")), gain]
