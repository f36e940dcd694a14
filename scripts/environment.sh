# Sourced by scripts/rambo, scripts/test and scripts/benchmark, with $root set to the checkout.

# prepare run|test: make sure that .venv holds what that purpose needs, and set $python to its interpreter.
prepare() {
    python=$root/.venv/bin/python
    stamp=$({ printf '%s\n' "$root"; cat "$root/pyproject.toml" "$root/constraints.txt"; } | cksum)
    if [ -x "$python" ] && [ "$(cat "$root/.venv/ready-$1" 2>/dev/null)" = "$stamp" ]; then
        return
    fi
    for candidate in "${RAMBO_PYTHON:-python3}" python3 python3.11 python3.12 python3.13 python3.14 python "$python"; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 7))' </dev/null >/dev/null 2>&1; then
            "$candidate" -I "$root/scripts/environment.py" "$1" "$stamp" </dev/null >&2
            return
        fi
    done
    echo "rambo: no Python found. Install Python 3.11, or set RAMBO_PYTHON to one; see docs/first-run.md." >&2
    exit 3
}
