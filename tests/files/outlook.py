"""Outlook files for tests, written to [MS-CFB] and [MS-OXMSG]."""

import struct

END, FREE, FAT_SECTOR = 0xFFFFFFFE, 0xFFFFFFFF, 0xFFFFFFFD


def properties(values, header):
    """The streams of one mail or attachment. `values` maps a property's number to its value."""
    streams, table = {}, bytes(header)
    for number, value in values.items():
        kind, data = (
            (0x102, value) if isinstance(value, bytes) else (0x1F, value.encode("utf-16-le"))
        )
        streams[f"__substg1.0_{number:04X}{kind:04X}"] = data
        table += struct.pack("<HHIQ", kind, number, 6, len(data))
    return {**streams, "__properties_version1.0": table}


def mail(subject, body, attachments=(), *, html=None, rtf=None, kind="IPM.Note", header=32):
    """An attachment is a name with bytes, or with another `mail(…, header=24)`."""
    values = {0x1A: kind, 0x37: subject, 0x1000: body, 0x1013: html, 0x1009: rtf}
    tree = properties({number: value for number, value in values.items() if value}, header)
    for index, (name, content) in enumerate(attachments):
        if isinstance(content, dict):
            folder = {**properties({0x3001: name}, 8), "__substg1.0_3701000D": content}
        else:
            folder = properties({0x3707: name, 0x3701: content}, 8)
        tree[f"__attach_version1.0_#{index:08X}"] = folder
    return tree


def store(data, space, table, size):
    if not data:
        return END
    start, count = len(table), -(-len(data) // size)
    space += data.ljust(count * size, b"\0")
    table += [*range(start + 1, start + count), END]
    return start


def words(numbers):
    data = struct.pack(f"<{len(numbers)}I", *numbers)
    return data + b"\xff" * (-len(data) % 512)


def compound_file(tree):
    sectors, fat, small, small_fat, entries = bytearray(), [], bytearray(), [], []

    def add(name, content):
        entry = {"name": name, "kind": 1, "next": FREE, "child": FREE, "start": 0, "size": 0}
        index = len(entries)
        entries.append(entry)
        if isinstance(content, bytes):
            place = (small, small_fat, 64) if len(content) < 4096 else (sectors, fat, 512)
            entry.update(kind=2, start=store(content, *place), size=len(content))
            return index
        for key in sorted(content, key=lambda key: (len(key), key.upper()), reverse=True):
            child = add(key, content[key])
            entries[child]["next"], entry["child"] = entry["child"], child
        return index

    add("Root Entry", tree)
    entries[0].update(kind=5, start=store(bytes(small), sectors, fat, 512), size=len(small))
    small_start = store(words(small_fat), sectors, fat, 512)
    directory = b"".join(
        struct.pack(
            "<64sHBBIII36xIQ",
            *(e["name"].encode("utf-16-le"), 2 * len(e["name"]) + 2, e["kind"], 1, FREE),
            *(e["next"], e["child"], e["start"], e["size"]),
        )
        for e in entries
    )
    directory_start = store(directory, sectors, fat, 512)
    count = len(fat) // 127 + 1
    header = struct.pack(
        "<8s16x5H6x9I",
        *(bytes.fromhex("d0cf11e0a1b11ae1"), 0x3E, 3, 0xFFFE, 9, 6),
        *(0, count, directory_start, 0, 4096, small_start, -(-len(small_fat) // 128), END, 0),
    )
    header += words(range(len(fat), len(fat) + count))[:436]
    return header + bytes(sectors) + words(fat + [FAT_SECTOR] * count)
