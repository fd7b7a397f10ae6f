package cell

import (
	"fmt"
	"strings"
)

type commandKind int

const (
	shell commandKind = iota
	scratchShell
	setEnv
	noAutoGet
)

type command struct {
	kind commandKind
	text string
}

// parts is a cell taken apart. Its code keeps the cell's line numbers.
type parts struct {
	commands []command
	code     string
}

// commentPrefix lets a command pass as a comment in an editor that knows only Go.
const commentPrefix = "//gonb:"

// split takes out every line that starts with ! or %, wherever it stands, as GoNB does.
func split(number int, source string) (parts, error) {
	var p parts
	inMain := false
	lines := strings.Split(strings.ReplaceAll(source, "\r\n", "\n"), "\n")
	for i, line := range lines {
		line = strings.TrimPrefix(line, commentPrefix)
		if !strings.HasPrefix(line, "!") && !strings.HasPrefix(line, "%") {
			continue
		}
		line = strings.TrimSpace(line)
		if line == "%%" && !inMain {
			lines[i] = "func main() { flag.Parse()"
			inMain = true
			continue
		}

		lines[i] = ""
		c, unsupported := parseCommand(line)
		if unsupported != "" {
			return p, failure(fmt.Sprintf("%s:%d: the built-in executor does not support %s. It knows one %%%% a cell, "+
				"%%env NAME value, %%noautoget, !command and !*command; for the rest install GoNB (make gonb)",
				fileName(number), i+1, unsupported))
		}
		p.commands = append(p.commands, c)
	}

	p.code = strings.Join(lines, "\n")
	if inMain {
		p.code += "\n}"
	}
	return p, nil
}

// parseCommand returns the command, or else names what is not supported.
func parseCommand(line string) (c command, unsupported string) {
	words := strings.Fields(line)
	switch {
	case strings.HasSuffix(line, `\`):
		return c, `a command continued with \`
	case strings.HasPrefix(line, "!*"):
		return command{scratchShell, line[2:]}, ""
	case strings.HasPrefix(line, "!"):
		return command{shell, line[1:]}, ""
	case line == "%noautoget":
		return command{kind: noAutoGet}, ""
	case words[0] == "%env" && len(words) == 3 && !strings.Contains(words[1], "=") && !strings.ContainsAny(line, "\"\x00"):
		return command{setEnv, words[1] + "=" + words[2]}, ""
	case line == "%%":
		return c, "a second %%"
	}
	return c, fmt.Sprintf("%q", line)
}
