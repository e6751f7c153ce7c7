//! The quadratic sieve of the crate `rusqsieve`. In WebAssembly it has only a C interface, whose caller drives it.

use dashu_int::UBig;

/// Divisors of a composite that is no power, or `None` once it is late.
#[cfg(not(target_family = "wasm"))]
pub fn divisors_by_sieve(n: &UBig, is_late: &dyn Fn() -> bool) -> Option<Vec<UBig>> {
    use rusqsieve::{FactorConfig, Natural, Parallelism, ProgressAction};

    use crate::stop;

    const WORDS: usize = 6;
    let given = Natural::<WORDS>::from_le_bytes(&n.to_le_bytes()).ok()?;
    // The rows of a file have the other cores.
    let settings = FactorConfig::default().with_parallelism(Parallelism::threads(1)?);
    // A limit must not unwind through the crate, which has a thread to stop first.
    let mut stopped = None;
    let found = rusqsieve::factor_with_progress(given, settings.with_progress_interval(stop::HOOK_INTERVAL), |_| {
        stopped = stopped.take().or_else(|| std::panic::catch_unwind(stop::check_now).err());
        if stopped.is_some() || is_late() { ProgressAction::Cancel } else { ProgressAction::Continue }
    });
    if let Some(payload) = stopped {
        std::panic::resume_unwind(payload);
    }
    found.ok()?.expanded().map(|prime| prime.to_string().parse().ok()).collect()
}

/// The sieve takes no short number, and none with a prime of its factor base. So Pollard's rho comes first, as it does within the
/// crate elsewhere. Then one worker sieves family after family of polynomials, and a coordinator collects its relations. A handle of 0 is a failure.
#[cfg(target_family = "wasm")]
pub fn divisors_by_sieve(n: &UBig, is_late: &dyn Fn() -> bool) -> Option<Vec<UBig>> {
    use dashu_int::ops::BitTest;
    use rusqsieve as _;

    const HEADER_BYTES: usize = 12;
    const SHORT_BITS: usize = 80;
    unsafe extern "C" {
        fn qs_rho(digits: *const u8, length: usize, steps: u32, first_constant: u32, constants: u32) -> u32;
        fn qs_worker_prepare(digits: *const u8, length: usize) -> u32;
        fn qs_coord_new(digits: *const u8, length: usize) -> u32;
        fn qs_coord_submit(coordinator: u32, relations: *const u8, length: usize) -> u32;
        safe fn qs_worker_sieve(worker: u32, first_family: u32, count: u32) -> u32;
        safe fn qs_coord_family_budget(coordinator: u32) -> u32;
        safe fn qs_coord_target(coordinator: u32) -> u32;
        safe fn qs_coord_extract(coordinator: u32) -> u32;
        safe fn qs_buffer_pointer(packet: u32) -> *const u8;
        safe fn qs_buffer_length(packet: u32) -> usize;
        safe fn qs_buffer_free(packet: u32);
        safe fn qs_worker_free(worker: u32);
        safe fn qs_coord_free(coordinator: u32);
    }
    let take = |packet: u32| {
        let length = Some(qs_buffer_length(packet)).filter(|length| *length > 0)?;
        // SAFETY: the crate keeps these bytes until the packet is freed.
        let content = unsafe { std::slice::from_raw_parts(qs_buffer_pointer(packet), length) }[HEADER_BYTES..].to_vec();
        qs_buffer_free(packet);
        Some(content).filter(|content| !content.is_empty())
    };
    let (digits, is_short) = (n.to_string(), n.bit_len() <= SHORT_BITS);
    // SAFETY: this call, and those below, only copy the bytes that they are shown.
    let small = take(unsafe { qs_rho(digits.as_ptr(), digits.len(), if is_short { 1 << 26 } else { 1 << 15 }, 1, 8) });
    if is_short || small.is_some() {
        return Some(vec![UBig::from_le_bytes(&small?)]);
    }
    let [worker, coordinator] =
        [qs_worker_prepare, qs_coord_new].map(|new| unsafe { new(digits.as_ptr(), digits.len()) });
    let divisor = (0..qs_coord_family_budget(coordinator)).take_while(|_| !is_late()).find_map(|family| {
        let relations = take(qs_worker_sieve(worker, family, 1))?;
        let count = unsafe { qs_coord_submit(coordinator, relations.as_ptr(), relations.len()) };
        (count >= qs_coord_target(coordinator)).then(|| take(qs_coord_extract(coordinator)))?
    });
    qs_worker_free(worker);
    qs_coord_free(coordinator);
    Some(vec![UBig::from_le_bytes(&divisor?)])
}
