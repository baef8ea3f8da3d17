/** Lists what was skipped, and why. With BIM_CENTROID_SKIPS set, a skip whose name does not hold that text fails the run. */
export default class SkipReporter {
  onTestRunEnd(modules) {
    const { BIM_CENTROID_SKIPS: allowed } = process.env;
    const skipped = modules
      .flatMap((module) => [...module.children.allTests('skipped')])
      .map(({ fullName }) => fullName);
    for (const name of skipped) console.log(`Skipped: ${name}`);
    if (allowed === undefined || skipped.every((name) => allowed && name.includes(allowed))) return;
    console.error('Tests were skipped that must run here.');
    process.exitCode = 1;
  }
}
