//! The walk's samplers against closed forms and brute force.

mod closed_forms;
