import pytest

from shiftwizard.cli.main import main


@pytest.fixture
def command_on(capsys):
    """Makes a function that runs one command, and returns its exit code and all its output."""

    def make(name, path):
        def run(*options, file=path):
            code = main([name, str(file), *map(str, options)])
            output = capsys.readouterr()
            return code, output.out + output.err

        return run

    return make
