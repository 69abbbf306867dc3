"""Arguments in, text and exit status out."""

import os
import signal
import sys

INTERRUPTED = 130


def main() -> None:
    interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        interrupted = True
        raise KeyboardInterrupt

    def unraisable(failure: "sys.UnraisableHookArgs") -> None:
        if interrupted:  # in a destructor or a library's callback, from which no exception gets out
            os._exit(INTERRUPTED)
        sys.__unraisablehook__(failure)

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, interrupt)
        sys.unraisablehook = unraisable
    try:
        _run()
    except BaseException:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        if interrupted:  # a library that is loading may have made another error of it
            # All is cleared up. Python's own ending is slow, and may raise the signal again.
            os._exit(INTERRUPTED)
        raise


def _run() -> None:
    from loadspan.cli.app import app
    from loadspan.cli.common import report
    from loadspan.cli.streams import prepare_streams
    from loadspan.core.errors import InputError
    from loadspan.core.process import keep_blas_to_one_thread

    keep_blas_to_one_thread()
    prepare_streams()
    try:
        try:
            app(prog_name="loadspan")
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except InputError as error:
        sys.exit(report(error))
