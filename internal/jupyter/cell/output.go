package cell

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"syscall"
	"unicode/utf8"

	"github.com/upcross/upcross/internal/jupyter/gonbpipe"
)

const (
	// pipeCapacity is the most that a pipe holds by default on Linux and macOS, so one read empties it.
	pipeCapacity = 1 << 20
	// tailLength is how much of the end of standard error is kept for a failure's report.
	tailLength = 16 << 10
)

// relay passes a process's text and displays on in the order in which it made them.
type relay struct {
	mutex      sync.Mutex
	out        Output
	streams    []*stream
	buffer     []byte
	stderrTail string
}

type stream struct {
	name    string
	file    *os.File
	raw     syscall.RawConn
	partial []byte // the start of a character whose end is still to come
}

// display first passes on all the text that was written before the message.
func (r *relay) display(m gonbpipe.Message) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.flush()
	r.out.Display(m)
}

func (r *relay) flush() {
	for _, s := range r.streams {
		_ = s.raw.Control(func(fd uintptr) { r.read(s, fd) })
	}
}

// read passes on what the pipe holds now, without waiting. It returns 0 at the end and -1 if empty.
func (r *relay) read(s *stream, fd uintptr) int {
	n, err := syscall.Read(int(fd), r.buffer)
	for errors.Is(err, syscall.EINTR) {
		n, err = syscall.Read(int(fd), r.buffer)
	}
	if n <= 0 {
		return n
	}

	// Hold back a character that the read has cut in two.
	data := append(s.partial, r.buffer[:n]...)
	whole := len(data)
	for i := max(0, whole-utf8.UTFMax+1); i < len(data); i++ {
		if !utf8.FullRune(data[i:]) {
			whole = i
			break
		}
	}
	text := string(data[:whole])
	s.partial = data[whole:]

	if text != "" {
		r.out.Stream(s.name, text)
	}
	if s.name == "stderr" {
		r.stderrTail += text
		r.stderrTail = r.stderrTail[max(0, len(r.stderrTail)-tailLength):]
	}
	return n
}

// pump reads a stream until it ends or is closed.
func (r *relay) pump(s *stream) {
	for n := 1; n > 0; {
		err := s.raw.Read(func(fd uintptr) bool {
			r.mutex.Lock()
			defer r.mutex.Unlock()
			n = r.read(s, fd)
			return n >= 0
		})
		if err != nil {
			return
		}
	}
}

// open adds a stream and returns the end that the process writes to.
func (r *relay) open(name string) (*stream, *os.File, error) {
	reader, writer, err := os.Pipe()
	if err != nil {
		return nil, nil, err
	}
	raw, _ := reader.SyscallConn() // fails only for a nil file
	s := &stream{name: name, file: reader, raw: raw}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.streams = append(r.streams, s)
	r.buffer = make([]byte, pipeCapacity)
	return s, writer, nil
}

// runStreaming runs cmd as runGroup does, and relays its standard output and error.
func runStreaming(ctx context.Context, cmd *exec.Cmd, r *relay) error {
	var pumps sync.WaitGroup
	defer pumps.Wait()

	var writers []*os.File
	for _, name := range []string{"stdout", "stderr"} {
		s, writer, err := r.open(name)
		if err != nil {
			return err
		}
		defer closeAll(s.file, writer)
		writers = append(writers, writer)
		pumps.Go(func() { r.pump(s) })
	}

	cmd.Stdout, cmd.Stderr = writers[0], writers[1]
	err := runGroup(ctx, cmd)

	// Pass on what the process wrote just before it ended.
	r.mutex.Lock()
	defer r.mutex.Unlock()
	r.flush()
	return err
}

func closeAll(files ...*os.File) {
	for _, file := range files {
		_ = file.Close()
	}
}

// pipes are the kernel's ends of the two named pipes for rich output.
type pipes struct {
	from, back *os.File
	holdOpen   *os.File // a writer of our own, so that reading waits for a program that opens the pipe late
	env        []string
}

func openPipes(dir string) (*pipes, error) {
	from := filepath.Join(dir, "pipe")
	back := filepath.Join(dir, "pipe-back")
	for _, path := range []string{from, back} {
		_ = os.Remove(path)
		if err := syscall.Mkfifo(path, 0o600); err != nil {
			return nil, &os.PathError{Op: "mkfifo", Path: path, Err: err}
		}
	}
	p := &pipes{env: []string{gonbpipe.PipeVariable + "=" + from, gonbpipe.BackVariable + "=" + back}}
	if err := p.open(from, back); err != nil {
		p.close()
		return nil, err
	}
	return p, nil
}

func (p *pipes) open(from, back string) (err error) {
	p.holdOpen, err = os.OpenFile(from, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	p.from, err = os.Open(from)
	if err != nil {
		return err
	}
	p.back, err = os.OpenFile(back, os.O_RDWR, 0)
	return err
}

func (p *pipes) close() { closeAll(p.from, p.back, p.holdOpen) }
