#!/bin/bash
# Runs Sage's Python with the arguments. A Sage that has its own prefix needs the environment that
# `sage --python` sets up. One that meson or pip installed needs none, and lacks that flag.
if [ -n "${SAGE:-}" ] && "$SAGE" --python -c '' >/dev/null 2>&1; then
    exec "$SAGE" --python "$@"
fi
exec "${SAGE_PYTHON:?}" "$@"
