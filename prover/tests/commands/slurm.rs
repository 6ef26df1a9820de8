//! The script for job arrays, with the variables that Slurm would set.

use crate::support::*;

fn task(desk: &Desk, variables: &str, index: u16, arguments: &str) -> Outcome {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/slurm/prove.sbatch");
    desk.run(&format!("PROVE=prove {variables} SLURM_ARRAY_TASK_ID={index} bash '{script}' {arguments}"))
}

#[test]
fn a_task_runs_its_shard_once() {
    let desk = Desk::new();
    let task = |index| task(&desk, "REUSE=1 SLURM_CPUS_PER_TASK=3", index, "17 2").ok();
    let first = task(1).err;
    assert!(!first.contains("earlier lemmas") && first.contains("threads 3"), "{first}");
    assert!(task(2).err.contains("earlier lemmas"));
    assert!(task(2).out.contains("finished already"));
    desk.run("certtool merge n17-1of2.part n17-2of2.part").ok();
    assert_eq!(desk.optimum("n17.cert"), OPTIMUM_17);
}

#[test]
fn a_sheet_takes_the_place_of_n() {
    let desk = Desk::new();
    for index in [1, 2] {
        task(&desk, "REUSE=1", index, "sheet 2 --container 5x3 --diameter 1").ok();
    }
    assert!(desk.run("certtool merge sheet-1of2.part sheet-2of2.part").ok().out.contains("Exactly 15 circles"));
}

#[test]
fn only_the_right_part_counts_as_finished() {
    let desk = Desk::new();
    desk.run("touch n10-1of3.part; printf PACKWORK >n10-2of3.part; prove --n 11 --shard 3/3 -o n10-3of3.part").ok();
    for index in [1, 2] {
        let done = task(&desk, "REUSE=1", index, "10 3").ok();
        assert!(done.out.starts_with("Wrote") && done.err.contains("Passing over"), "{}", done.err);
    }
    task(&desk, "", 3, "10 3").fails(2, "n = 11, not 10");
    task(&desk, "", 1, "10 3 --grid 5x5").fails(2, "not 5x5");
}

#[test]
fn it_takes_threads_and_an_output() {
    let desk = Desk::new();
    desk.run("mkdir 'my parts'").ok();
    assert!(task(&desk, "", 1, "10 3 --threads 3 --resume -o 'my parts'").ok().err.contains("threads 3"));
    let second = task(&desk, "REUSE=1", 2, "10 3 --threads=2 --output='my parts/n10-%aof3.part'").ok().err;
    assert!(second.contains("threads 2") && second.contains("earlier lemmas"), "{second}");
    task(&desk, "SHARD_OFFSET=2", 1, "10 3 -olast-%a").ok();
    desk.run("certtool merge 'my parts'/n10-{1,2}of3.part last-3").ok();
    for arguments in ["10", "10 three", "10 3 -o", "10 3 --threads"] {
        task(&desk, "", 1, arguments).fails(2, "usage");
    }
}

#[test]
fn the_manual_makes_the_merge_depend_on_the_number_of_the_job() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/long-runs.md")).unwrap();
    let recipe = manual.split("```").find(|block| block.contains("--parsable")).unwrap().strip_prefix("sh").unwrap();
    for answer in ["77", "77;cluster"] {
        let sbatch = format!("sbatch() {{ if [ $1 = --parsable ]; then echo '{answer}'; else echo $1; fi; }}");
        assert_eq!(Desk::new().run(&format!("{sbatch}{recipe}")).ok().out, "--dependency=afterok:77\n");
    }
}
