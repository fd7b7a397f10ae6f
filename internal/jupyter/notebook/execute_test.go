package notebook

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/jupyter/cell"
)

func TestTagsSkipACellOrLetItFail(t *testing.T) {
	book, err := decode([]byte(`{"nbformat": 4, "cells": [
		{"cell_type": "code", "metadata": {"tags": ["skip-execution"]}, "source": "!echo skipped"},
		{"cell_type": "code", "metadata": {"tags": ["raises-exception"]}, "source": "%%\npanic(1)"},
		{"cell_type": "code", "source": "!echo end"}]}`))
	require.NoError(t, err)
	session, err := cell.NewSession(t.Context(), cell.Config{Dir: t.TempDir()})
	require.NoError(t, err)
	defer session.Close()

	var echo strings.Builder
	require.NoError(t, book.Execute(t.Context(), session, &echo, func(int, int) {}))
	assert.NotContains(t, echo.String(), "skipped")
	assert.Contains(t, echo.String(), "exit status 2\nend\n")

	assert.Nil(t, book.code[0].fields["execution_count"])
	assert.Equal(t, 2, book.code[2].fields["execution_count"])
	failed := book.code[1].fields["outputs"].([]object)
	assert.Equal(t, "error", failed[len(failed)-1]["output_type"])
}
