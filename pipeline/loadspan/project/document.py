"""The project file's [document]."""

from loadspan.project.fields import Date, Name, Settings, Text


class Document(Settings):
    number: Name | None = None
    revision: Name | None = None
    supersedes: Name | None = None
    manufacturer: Text | None = None
    laboratory: Text | None = None
    customer: Text | None = None
    date: Date | None = None
    deviations: Text | None = None
    equipment: list[Text] = []
    uncertainty: Text | None = None
    decision_rule: Text | None = None
    notes: list[Text] = []
    notice: Name | None = None
    synthetic: bool = False
