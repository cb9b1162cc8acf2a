"""Runs a command for a benchmark, and measures its processor time."""
import resource
import subprocess


def run_timed(command, limit=None):
    """The seconds taken, and the output. That is None after a failure, or after `limit` seconds."""
    def used():
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    def set_limit():
        resource.setrlimit(resource.RLIMIT_CPU, (limit, limit))

    before = used()
    done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True,
                          preexec_fn=set_limit if limit else None)
    return used() - before, done.stdout if done.returncode == 0 else None
