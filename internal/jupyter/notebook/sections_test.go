package notebook

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSectionsHoldTheFiguresUnderThem(t *testing.T) {
	const fence = "```"
	folder := fstest.MapFS{"n.ipynb": {Data: []byte(`{"nbformat": 4, "cells": [
		{"cell_type": "markdown", "source": ["# Title\n",
			"` + fence + `\n", "# a comment\n", "` + fence + `\n", "## Figure 1 \n"]},
		{"cell_type": "code", "source": "# no heading", "outputs": [
			{"text": "printed"}, {"data": {"image/png": "UE5H\n", "text/plain": ["Figure: figure-1"]}}]}]}`)}}
	sections, err := Sections(folder, "n.ipynb")
	require.NoError(t, err)
	assert.Equal(t, []Section{{}, {Heading: "Title"}, {"Figure 1", []Figure{{"figure-1", []byte("PNG")}}}}, sections)
}
