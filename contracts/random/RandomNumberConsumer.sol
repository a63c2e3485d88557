// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {VrfConsumer, VrfSettings} from "./VrfConsumer.sol";

/// @notice A plain consumer: its owner asks for words, and anyone can read them.
/// @dev A request creates the slots for its answer. The callback then only overwrites slots, so its fixed limit does
/// not depend on what a chain charges for new state.
contract RandomNumberConsumer is VrfConsumer, Ownable {
    /// @param isRequested Creates the slot that it shares with `isAnswered`.
    /// @param words Placeholders until `isAnswered`.
    struct Answer {
        bool isRequested;
        bool isAnswered;
        uint256[] words;
    }

    uint256 private constant GAS_PER_WORD = 23_000;
    uint256 private constant GAS_BESIDES_WORDS = 35_000;

    uint32 public immutable CALLBACK_GAS_LIMIT;
    uint32 public immutable NUM_WORDS;

    /// @notice The newest request, under the name that Chainlink's guides use.
    uint256 public s_requestId; // solhint-disable-line var-name-mixedcase
    mapping(uint256 requestId => Answer) private _answers;

    event ReturnedRandomness(uint256[] randomWords);

    error CallbackGasTooLow(uint256 given, uint256 needed);

    constructor(
        VrfSettings memory settings,
        uint32 callbackGasLimit,
        uint32 numWords,
        address owner_
    ) VrfConsumer(settings) Ownable(owner_) {
        uint256 needed = GAS_BESIDES_WORDS + GAS_PER_WORD * numWords;
        if (callbackGasLimit < needed) revert CallbackGasTooLow(callbackGasLimit, needed);
        CALLBACK_GAS_LIMIT = callbackGasLimit;
        NUM_WORDS = numWords;
    }

    function requestRandomWords() external onlyOwner returns (uint256) {
        s_requestId = _requestRandomWords(CALLBACK_GAS_LIMIT, NUM_WORDS);
        Answer storage answer = _answers[s_requestId];
        answer.isRequested = true;
        for (uint256 i = 0; i < NUM_WORDS; ++i) answer.words.push(1);
        return s_requestId;
    }

    /// @notice One of the newest request's words. Reverts until it is answered.
    // solhint-disable-next-line func-name-mixedcase
    function s_randomWords(uint256 index) external view returns (uint256) {
        return wordsOf(s_requestId)[index];
    }

    /// @notice Empty until the request is answered.
    function wordsOf(uint256 requestId) public view returns (uint256[] memory) {
        Answer storage answer = _answers[requestId];
        return answer.isAnswered ? answer.words : new uint256[](0);
    }

    function _fulfillRandomWords(uint256 requestId, uint256[] calldata randomWords) internal override {
        Answer storage answer = _answers[requestId];
        answer.isAnswered = true;
        answer.words = randomWords;
        emit ReturnedRandomness(randomWords);
    }
}
