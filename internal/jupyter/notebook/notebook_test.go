package notebook

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/upcross/upcross/internal/jupyter/gonbpipe"
)

const sample = `{
 "cells": [
  {
   "attachments": {},
   "cell_type": "markdown",
   "metadata": {
    "weight": 1.50
   },
   "source": [
    "ω < 1 & more"
   ]
  }
 ],
 "metadata": {},
 "nbformat": 4,
 "nbformat_minor": 4
}
`

func TestANotebookIsWrittenAsItWasRead(t *testing.T) {
	for _, mark := range []string{"", "\ufeff"} {
		n, err := decode([]byte(mark + sample))
		require.NoError(t, err)
		path := filepath.Join(t.TempDir(), "copy.ipynb")
		require.NoError(t, n.Write(path))
		written, _ := os.ReadFile(path)
		assert.Equal(t, sample, string(written))
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"": "damaged", sample[:60]: "damaged", "[]": "damaged", sample + sample: "text follows",
		"{\"\xf9\": 1}": "not UTF-8", "null": "nbformat 4", `{"nbformat": 3, "cells": []}`: "nbformat 4",
		`{"nbformat": 4, "cells": [7]}`: "cell 1 has no source",
		`{"nbformat": 4, "cells": [], "metadata": {"kernelspec": {"language": "python"}}}`: "language is python",
	} {
		_, err := decode([]byte(text))
		assert.ErrorContains(t, err, want)
	}
}

func TestOutputsAreKeptInTheirFinalState(t *testing.T) {
	var r recorder
	bar := func(text string) { r.Display(gonbpipe.Message{Data: object{"text/plain": text}, DisplayID: "random"}) }
	bar("1 of 2")
	r.Stream("stdout", "a")
	bar("2 of 2")
	r.Stream("stdout", "b\nc")
	assert.Equal(t, []object{
		{"output_type": "display_data", "data": object{"text/plain": []string{"2 of 2"}}, "metadata": object{}},
		{"output_type": "stream", "name": "stdout", "text": []string{"ab\n", "c"}},
	}, r.list())
}
