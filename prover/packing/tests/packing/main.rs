//! Users' packings, through the library.

mod circles;
mod forms;
mod layouts;
mod limits;
