package study

import (
	"github.com/upcross/upcross/pkg/wave"
)

// problem is a point in one sea: what [Crossing] and [Slams] ask about.
type problem struct {
	seas  *seas
	sea   SeaSetup
	point PointSetup
}

// newProblem reads the files, checks that the point suits the sea, and notes the doubts of both.
func newProblem(sea Sea, point Point, lengthIsUsed bool, notes *Notes) (*problem, error) {
	if err := sea.validate(); err != nil {
		return nil, err
	}

	// The point comes first, since its ship may supply the depth.
	p := &problem{}
	var err error
	p.point, err = point.inDepth(sea.Depth).setup(lengthIsUsed, notes)
	if err != nil {
		return nil, err
	}
	if len(p.point.Headings) > 1 {
		return nil, errOneHeading
	}
	p.seas, err = newSeas(sea, p.point.depth, notes)
	if err != nil {
		return nil, err
	}
	p.sea, err = p.seas.one(notes)
	if err != nil {
		return nil, err
	}

	if err := wave.Validate(p.sea.Sea, p.point.Point); err != nil {
		return nil, err
	}
	notes.Warnings.Add(p.point.doubtsIn(p.sea.Sea)...)
	return p, nil
}

// compareCuts gives a linear rate with the default cut and with a wider one. It returns nil
// if the user chose the cut, or if the wider sea has no answer.
func compareCuts(all *seas, used SeaSetup, rate func(wave.Sea) (float64, error)) *WiderCut {
	wider := all.wider()
	if wider == nil {
		return nil
	}
	usualRate, err := rate(used.Sea)
	if err != nil {
		return nil
	}
	widerRate, err := rate(wider.sea(used.State.Number - 1))
	if err != nil {
		return nil
	}
	return &WiderCut{Rate: widerRate, Default: usualRate}
}
