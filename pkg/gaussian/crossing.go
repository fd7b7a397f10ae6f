package gaussian

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/upcross/upcross/internal/numeric/cholesky"
	"github.com/upcross/upcross/internal/spectral/seagrid"
	"github.com/upcross/upcross/pkg/wave"
)

// ErrCalm is returned for a law at crossings that never happen, because the surface does not move past the point.
var ErrCalm = errors.New(
	"the sea is calm at the point, so there are no crossings to have a law: give a sea with Hs above 0")

// The senses of a crossing, which are the signs of the relative velocity.
const (
	upwards   = 1.0
	downwards = -1.0
)

// roundingShare is the share of a variance below which a remainder is taken for rounding error.
const roundingShare = 1e-12

// Crossing is the theory of one kind of crossing at one point in one sea.
type Crossing struct {
	Rate           float64 // crossings per second, σ1/(2πσ0) exp(−a²/2σ0²); 0 in a calm sea
	MotionStdDev   float64 // σ0, of the relative motion, m
	VelocityStdDev float64 // σ1, of the relative velocity, m/s

	sea   wave.Sea
	point wave.Point
	sense float64 // upwards or downwards
}

// Upcrossing returns the theory of the surface rising past the point, which then enters the water.
func Upcrossing(sea wave.Sea, point wave.Point) (*Crossing, error) {
	return newCrossing(sea, point, upwards)
}

// Downcrossing returns the theory of the surface falling past the point, which then leaves the water.
func Downcrossing(sea wave.Sea, point wave.Point) (*Crossing, error) {
	return newCrossing(sea, point, downwards)
}

func newCrossing(sea wave.Sea, point wave.Point, sense float64) (*Crossing, error) {
	covariance, err := Covariance(sea, point, point.RelativeMotion(), point.RelativeVelocity())
	if err != nil {
		return nil, err
	}

	c := &Crossing{sea: sea, point: point, sense: sense}
	c.MotionStdDev = math.Sqrt(covariance.At(0, 0))
	c.VelocityStdDev = math.Sqrt(covariance.At(1, 1))
	c.Rate = Rice(c.MotionStdDev, c.VelocityStdDev, point.Level)
	return c, nil
}

// Rice returns how often per second a Gaussian process of mean zero crosses a level in one direction. It takes
// the standard deviations of the process and of its rate of change per second, in the same unit as the level.
func Rice(motionStdDev, velocityStdDev, level float64) float64 {
	if motionStdDev == 0 {
		return 0
	}
	ratio := level / motionStdDev
	return velocityStdDev / (2 * math.Pi * motionStdDev) * math.Exp(-ratio*ratio/2)
}

// Covariance returns the covariance matrix of the variables at an arbitrary instant, in their order and units.
func Covariance(sea wave.Sea, point wave.Point, variables ...wave.Variable) (*mat.SymDense, error) {
	grid, err := seagrid.New(sea, point, variables...)
	if err != nil {
		return nil, err
	}
	return grid.Covariance, nil
}

// Law returns the law of one variable at the crossings. It fails in a calm sea ([ErrCalm])
// and for a variable whose variance diverges for want of an upper cut.
func (c *Crossing) Law(variable wave.Variable) (Law, error) {
	joint, err := c.Joint(variable)
	if err != nil {
		return Law{}, err
	}
	return joint.Marginals()[0], nil
}

// The places of Y and Ẏ in the covariance matrix of [Crossing.Joint]. The variables asked for follow.
const (
	motion = iota
	velocity
	firstVariable
)

// Joint returns the joint law of one or more variables at the crossings. It fails as [Crossing.Law] does.
func (c *Crossing) Joint(variables ...wave.Variable) (*Joint, error) {
	if len(variables) == 0 {
		return nil, errors.New("no variable was named: give at least one, such as wave.W")
	}

	all := append([]wave.Variable{c.point.RelativeMotion(), c.point.RelativeVelocity()}, variables...)
	covariance, err := Covariance(c.sea, c.point, all...)
	if err != nil {
		return nil, err
	}
	if covariance.At(motion, motion) == 0 || covariance.At(velocity, velocity) == 0 {
		return nil, ErrCalm
	}
	return c.condition(covariance), nil
}

// regression is how a variable ξ depends on Y and Ẏ. All is in the variable's unit.
type regression struct {
	stdDev   float64
	onMotion float64 // C(ξ,Y)/σ0
	rayleigh float64 // b, with the sign of the crossing's sense
}

// condition applies the formula in the package's overview to every variable of the covariance matrix.
func (c *Crossing) condition(covariance *mat.SymDense) *Joint {
	motionStdDev := math.Sqrt(covariance.At(motion, motion))
	velocityStdDev := math.Sqrt(covariance.At(velocity, velocity))

	var regressions []regression
	for i := firstVariable; i < covariance.SymmetricDim(); i++ {
		stdDev := math.Sqrt(covariance.At(i, i))
		regressions = append(regressions, regression{
			stdDev:   stdDev,
			onMotion: withoutNoise(covariance.At(i, motion)/motionStdDev, stdDev),
			rayleigh: withoutNoise(c.sense*covariance.At(i, velocity)/velocityStdDev, stdDev),
		})
	}
	normalPart := factorRemainder(covariance, regressions)

	joint := &Joint{}
	for i, r := range regressions {
		shift := withoutNoise(r.onMotion*c.point.Level/motionStdDev, 0) // turns −0 into 0
		joint.shift = append(joint.shift, shift)
		joint.rows = append(joint.rows, append([]float64{r.rayleigh}, normalPart.Row(i)...))
	}
	return joint
}

// factorRemainder factors the covariance that Y and Ẏ leave unexplained.
func factorRemainder(covariance *mat.SymDense, regressions []regression) cholesky.Factor {
	remainder := mat.NewSymDense(len(regressions), nil)
	floors := make([]float64, len(regressions))
	for i, a := range regressions {
		floors[i] = roundingShare * a.stdDev * a.stdDev
		for j, b := range regressions[:i+1] {
			whole := covariance.At(firstVariable+i, firstVariable+j)
			remainder.SetSym(i, j, whole-a.onMotion*b.onMotion-a.rayleigh*b.rayleigh)
		}
	}

	// The variable that has kept most of its variance has the least rounding error, so it goes first.
	shareLeft := func(i int, variance float64) float64 {
		return variance / (regressions[i].stdDev * regressions[i].stdDev)
	}
	return cholesky.Factorize(cholesky.Covariance(remainder, floors), cholesky.Pivoting{Priority: shareLeft})
}

// withoutNoise returns 0 for a value that is only rounding error beside scale, as where symmetry cancels it.
func withoutNoise(value, scale float64) float64 {
	if math.Abs(value) <= roundingShare*scale {
		return 0
	}
	return value
}
