# shellcheck shell=bash
# Sourced by the scripts that make conda environments.

# Sets conda_program, or exits with advice.
require_conda() {
    # A shell that is set up for one of them may have it as a function, and name the program in a variable.
    for conda_program in micromamba "${MAMBA_EXE:-}" mamba conda "${CONDA_EXE:-}"; do
        type -P "$conda_program" >/dev/null && return 0
    done
    echo "Isocast takes these packages from conda-forge, but there is no micromamba, mamba or conda on PATH." >&2
    echo "Install one of them, or see docs/installing.md for a build with your system's own packages." >&2
    exit 1
}

# usage: is_conda_environment_current FILE PREFIX
is_conda_environment_current() {
    [[ -f "$2/made-from.yml" && "$(<"$1")" == "$(<"$2/made-from.yml")" ]]
}

# usage: make_conda_environment FILE PREFIX
make_conda_environment() {
    require_conda
    rm -rf "$2"
    "$conda_program" env create --yes --quiet --file "$1" --prefix "$2" >&2 || return
    cp "$1" "$2/made-from.yml"
}
