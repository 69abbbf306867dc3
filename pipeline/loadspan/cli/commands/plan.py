"""`loadspan plan`."""

from loadspan.cli.common import AsJson, Project, refusing_bad_input


def plan(project: Project, as_json: AsJson = False) -> None:
    """List the tests that the tables still need, and what one more test would gain."""
    from loadspan.building.analysis import analyse
    from loadspan.cli import plan_text, terminal
    from loadspan.documents.json_plan import plan_json
    from loadspan.project.loading import load_project

    with refusing_bad_input():
        document = plan_json(analyse(load_project(project)))
    if as_json:
        terminal.print_json(document)
    else:
        plan_text.print_plan(document)
