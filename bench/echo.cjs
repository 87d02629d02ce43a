// A job that does nothing, so that virtual-clock.js can time what sending one costs.
module.exports = (job) => job;
