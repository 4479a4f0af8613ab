"""The `batch` column: the heat, finish, orientation or notch that a specimen belongs to."""

from striation.data.wording import UNNAMED, listed
from striation.records.parsing.fields import Field
from striation.records.parsing.numbers import is_blank
from striation.records.tables.faults import rows_phrase
from striation.records.tables.table import Table

BATCH = Field("batch", "text", ("batch no", "batch number", "batch id", "batch name"))


def batches_of(table: Table) -> list[str]:
    """A name for each row, or "" throughout. As in merged cells, a name holds until the next."""
    cells = [" ".join(cell.split()) for cell in table.texts(BATCH.name)]
    # "None" and "NA" are names here: no coating, naturally aged.
    empty = [is_blank(cell) and not any(map(str.isalpha, cell)) for cell in cells]
    if all(empty):
        return [""] * len(cells)
    spellings: dict[str, str] = {}
    names: list[str] = []
    for cell, is_empty in zip(cells, empty, strict=True):
        above = names[-1] if names else UNNAMED
        names.append(above if is_empty else spellings.setdefault(cell.casefold(), cell))
    if gaps := [index for index, is_empty in enumerate(empty) if is_empty]:
        message = (
            f"The batch is empty in {rows_phrase([table.rows[index] for index in gaps])}, and is "
            f"taken to be {listed(dict.fromkeys(repr(names[index]) for index in gaps))}. Enter it "
            "in every row."
        )
        table.warn("missing-batch", message, gaps[0])
    return names
