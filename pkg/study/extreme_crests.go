package study

import (
	"context"
	"math"
	"slices"

	"github.com/upcross/upcross/pkg/extreme"
	"github.com/upcross/upcross/pkg/probability"
	"github.com/upcross/upcross/pkg/warning"
	"github.com/upcross/upcross/pkg/wave"
)

// AirGap is the room between the highest crest and a point above the surface, in m. It is negative where the crest
// passes the point. The waves are taken as undisturbed by any structure.
type AirGap struct {
	Once      probability.Estimate // under the crest that is exceeded once in the exposure
	Fractiles []extreme.Value      // under each fractile of the highest crest

	Wettings    probability.Estimate // the mean number of crests that reach the point in the exposure
	Probability probability.Estimate // that at least one does
}

// isSurface tells whether the response is the height of the surface beside the point.
func (r *ExtremeResult) isSurface() bool {
	if r.IsLoad {
		return false
	}
	switch v := r.asked().(type) {
	case response:
		return v == RelativeMotion
	case wave.Kinematic:
		return v == wave.Eta && !r.Point.aboard()
	}
	return false
}

func (r *ExtremeResult) hasAirGap() bool { return r.isSurface() && r.Point.Point.Level > 0 }

// addCrests adds the air gap, and Forristall's crests, where they apply.
func (r *ExtremeResult) addCrests(ctx context.Context) (err error) {
	if r.hasAirGap() {
		r.AirGap = newAirGap(r.Law, r.Point.Point.Level)
	}
	if !r.isSurface() || r.Point.moves() || len(r.seas.swells) > 0 {
		return nil
	}

	// The formula was fitted in the height and periods of whole spectra.
	uncut := *r.seas
	uncut.cut = NoCut()
	uncut.asked.Rescale = false
	r.forristall, err = extreme.Forristall(ctx, r.climate.over(&uncut), r.options())
	if err != nil {
		// A spectrum of the user's own may have no periods until it is cut. The comparison is then left out.
		return ctx.Err()
	}
	r.Forristall = &r.forristall.Values
	if r.Model == SecondOrder {
		r.Warnings.Add(only(r.forristall.Doubts, warning.Shallow)...)
	}
	return nil
}

// only returns the warnings that have the code.
func only(warnings warning.List, code warning.Code) warning.List {
	return slices.DeleteFunc(slices.Clone(warnings), func(w warning.Warning) bool { return w.Code != code })
}

func newAirGap(crests *extreme.Result, level float64) *AirGap {
	under := func(crest probability.Estimate) probability.Estimate {
		return probability.Estimate{Value: level - crest.Value, StdErr: crest.StdErr}
	}
	gap := &AirGap{Once: under(crests.Once), Wettings: crests.Exceedances(level)}
	for _, fractile := range crests.Fractiles {
		gap.Fractiles = append(gap.Fractiles, extreme.Value{P: fractile.P, Estimate: under(fractile.Estimate)})
	}

	mean := gap.Wettings
	gap.Probability = probability.Estimate{Value: -math.Expm1(-mean.Value), StdErr: math.Exp(-mean.Value) * mean.StdErr}
	return gap
}
