"""Packs Debian's compiled time zones into the package: `python scripts/build_zones.py [ZONEINFO_DIR]`."""

import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

ARCHIVE = Path(__file__).parents[1] / "shared/birthmark/chart/zones.zip"


def zone_names(source: str) -> list[str]:
    """Zones (`Z name …`) and links (`L target name`) of a `tzdata.zi`."""
    rows = [line.split() for line in source.splitlines() if line.startswith(("Z ", "L "))]
    return sorted({row[1] if row[0] == "Z" else row[2] for row in rows} - {"Factory"})


def build(zoneinfo: Path) -> str:
    source = (zoneinfo / "tzdata.zi").read_text(encoding="utf-8")
    if "backzone" not in source[:200]:
        sys.exit(f"{zoneinfo} was built without backzone. Use the files of Debian's tzdata package.")
    version = source.splitlines()[0].removeprefix("# version ")
    if ARCHIVE.exists():
        with ZipFile(ARCHIVE) as packed:
            if version < (present := packed.comment.decode()):
                sys.exit(f"{zoneinfo} has tzdata {version}, older than the packed {present}. Update it.")
    files = {name: (zoneinfo / name).read_bytes() for name in zone_names(source)}
    with ZipFile(ARCHIVE, "w") as archive:
        archive.comment = version.encode()
        for name, content in files.items():
            # ZipInfo's fixed date makes the same zones give the same bytes.
            archive.writestr(ZipInfo(name), content, ZIP_DEFLATED, 9)
    return version


if __name__ == "__main__":
    print("Packed tzdata", build(Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/zoneinfo")))
