// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {VrfConsumer, VrfSettings} from "../random/VrfConsumer.sol";
import {IShuffler} from "./IShuffler.sol";
import {LazyMint} from "./LazyMint.sol";

/// @notice Shuffles the fair batches of one drop, each with a single random word.
/// @dev Nothing can be asked again, cancelled or reconfigured, since any of those would let the owner choose among
/// results. So a batch whose request is never answered stays hidden: keep the subscription funded.
contract FairReveal is VrfConsumer, IShuffler {
    struct Draw {
        uint256 requestId;
        uint256 word;
        bool requested;
        bool drawn;
    }

    /// @dev The callback fills one new slot: about 37,000 gas in all, or 118,000 under EIP-8037. There is no second
    /// request, so this leaves room for a chain that charges more still. Only what is used is billed.
    uint32 private constant CALLBACK_GAS = 300_000;
    uint256 private constant ROUNDS = 90;

    LazyMint public immutable DROP;

    mapping(uint256 batchId => Draw) public draws;
    mapping(uint256 requestId => uint256 batchId) private _batchOf;

    event DrawRequested(uint256 indexed batchId, uint256 requestId);
    event Drawn(uint256 indexed batchId, uint256 word);

    error NotDropOwner(address caller);
    error BatchNotFair(uint256 batchId);
    error BatchStillOpen(uint256 batchId);
    error DrawAlreadyRequested(uint256 batchId);

    constructor(LazyMint drop, VrfSettings memory settings) VrfConsumer(settings) {
        DROP = drop;
    }

    /// @notice Asks for a batch's word, once the batch is sold out or the drop is closed.
    /// @dev For the owner alone: a stranger could spend the one request while the subscription is empty.
    function draw(uint256 index) external returns (uint256 requestId) {
        if (msg.sender != DROP.owner()) revert NotDropOwner(msg.sender);
        LazyMint.BatchInfo memory batch = DROP.getBatch(index);
        uint256 batchId = batch.batchId;
        if (batch.shuffler != this) revert BatchNotFair(batchId);
        if (!DROP.isBatchFinished(batchId)) revert BatchStillOpen(batchId);
        if (draws[batchId].requested) revert DrawAlreadyRequested(batchId);

        draws[batchId].requested = true;
        requestId = _requestRandomWords(CALLBACK_GAS, 1);
        draws[batchId].requestId = requestId;
        _batchOf[requestId] = batchId;
        emit DrawRequested(batchId, requestId);
    }

    function isDrawn(uint256 batchId) external view returns (bool) {
        return draws[batchId].drawn;
    }

    /// @dev The swap-or-not shuffle: each round pairs the positions off around a pivot, and a coin swaps each pair.
    function shuffle(uint256 batchId, uint256 position, uint256 size) external view returns (uint256) {
        uint256 word = draws[batchId].word;
        for (uint256 round = 0; round < ROUNDS; ++round) {
            uint256 pivot = uint256(keccak256(abi.encode(word, round))) % size;
            uint256 partner = (pivot + size - position) % size;
            uint256 pair = position > partner ? position : partner;
            if (uint256(keccak256(abi.encode(word, round, pair))) & 1 == 1) position = partner;
        }
        return position;
    }

    /// @dev Never reverts: it only stores the word, and ignores what it did not ask for or already has.
    function _fulfillRandomWords(uint256 requestId, uint256[] calldata words) internal override {
        uint256 batchId = _batchOf[requestId];
        Draw storage pending = draws[batchId];
        if (!pending.requested || pending.drawn || words.length == 0) return;
        (pending.word, pending.drawn) = (words[0], true);
        emit Drawn(batchId, words[0]);
    }
}
