"""The `serve` command."""

import ipaddress
import socket
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from core.errors import InputError
from explorer.cli.output import tell

PORTS = range(1, 65_536)
LOOPBACK = "127.0.0.1"
# How long a tab may take to connect, in milliseconds. A class that arrives at once has to queue.
UNUSED_SESSION_LIFETIME = 60_000


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=5006)
    parser.add_argument(
        "--classroom", metavar="HOST", help="let others connect, to this machine's name or address"
    )
    parser.add_argument("--deck", metavar="FILE", help="open on these slides, for everyone")


def run(arguments: Namespace) -> int:
    """Run `panel serve` in this process, until it is stopped."""
    classroom = (arguments.classroom or "").lower()  # as Bokeh spells the origin that it checks
    _check_address(classroom, arguments.port)
    if arguments.deck:
        from explorer.cli.deck import read_deck
        from explorer.lessons import tour

        tour.served = read_deck(arguments.deck)

    from panel.command import main as panel_main  # slow, so bad arguments are refused first

    hosts = [classroom] if classroom else ["localhost", LOOPBACK]
    sys.argv = [
        "panel",
        "serve",
        str(Path(__file__).parents[1]),
        f"--port={arguments.port}",
        f"--address={classroom or LOOPBACK}",
        f"--unused-session-lifetime={UNUSED_SESSION_LIFETIME}",
        *(f"--allow-websocket-origin={host}:{arguments.port}" for host in hosts),
    ]
    panel_main()
    return 0


def _check_address(classroom: str, port: int) -> None:
    """Raise if the server could not listen there, and warn if a class could not reach it."""
    if port not in PORTS:
        raise InputError(f"The port must be from {PORTS[0]} to {PORTS[-1]}, not {port}.")
    host = classroom or LOOPBACK
    try:
        with socket.create_server((host, port)) as probe:
            address = ipaddress.ip_address(probe.getsockname()[0])
    except (OSError, UnicodeError, TypeError) as error:
        reason = getattr(error, "strerror", None) or "that is not a host's name"
        raise InputError(f"Cannot listen on {host}:{port}: {reason}.") from None
    if classroom and address.is_unspecified:
        raise InputError(f"Students cannot open {classroom}; give this machine's name or address.")
    if classroom and address.is_loopback:
        tell(
            f"Warning: here {classroom} stands for {address}, which no other machine can reach."
            " For a class, give this machine's address on the network."
        )
