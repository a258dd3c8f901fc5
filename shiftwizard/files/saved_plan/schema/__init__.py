"""What the file holds: a module per stage, and a record per working class of the same name.

A default here says what a file without the field means. Once released it never changes, whatever
new plans start with.
"""

import msgspec


class Record(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True):
    pass
